package io.annotative.store;

import io.annotative.Annotation;
import io.annotative.internal.text.RecordData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Spreads spans that nest over lists that do not, the innermost first. */
final class NestedSpans {
  private NestedSpans() {}

  static List<List<Annotation>> spread(String feature, List<Annotation> spans) {
    List<Annotation> byEnd = new ArrayList<>(spans);
    byEnd.sort(Comparator.comparingLong(Annotation::end).thenComparingLong(span -> -span.start()));
    List<List<Annotation>> layers = new ArrayList<>();
    for (Annotation span : byEnd) {
      int layer = 0;
      while (layer < layers.size() && containsLast(span, layers.get(layer))) {
        layer++;
      }
      if (layer == RecordData.MAX_LAYERS) {
        throw new IllegalArgumentException(
            "spans of " + feature + " nest more than " + RecordData.MAX_LAYERS + " deep");
      }
      if (layer == layers.size()) {
        layers.add(new ArrayList<>());
      }
      layers.get(layer).add(span);
    }
    return layers;
  }

  private static boolean containsLast(Annotation span, List<Annotation> layer) {
    return span.contains(layer.get(layer.size() - 1));
  }
}
