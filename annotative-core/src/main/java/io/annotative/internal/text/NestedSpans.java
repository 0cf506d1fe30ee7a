package io.annotative.internal.text;

import io.annotative.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Spreads spans that nest over lists that do not, the innermost first. */
public final class NestedSpans {
  /** The most lists that the spans of one feature are spread over. */
  public static final int MAX_LAYERS = 1024;

  private static final Comparator<Annotation> INNER_FIRST =
      Comparator.comparingLong(Annotation::end).thenComparingLong(span -> -span.start());

  private NestedSpans() {}

  /** Returns the lists, each in order. A span goes to the first in which it contains no other. */
  public static List<List<Annotation>> spread(String feature, List<Annotation> spans) {
    return spread(feature, spans, span -> 0);
  }

  /** The same, where no span goes to a list before its {@code lowest}. A list may then be empty. */
  public static List<List<Annotation>> spread(
      String feature, List<Annotation> spans, ToIntFunction<Annotation> lowest) {
    List<Annotation> sorted = new ArrayList<>(spans);
    sorted.sort(INNER_FIRST);
    List<List<Annotation>> layers = new ArrayList<>(1);
    for (Annotation span : sorted) {
      int layer = lowest.applyAsInt(span);
      while (layer < layers.size() && containsLast(span, layers.get(layer))) {
        layer++;
      }
      while (layer >= layers.size()) {
        checkLayer(feature, layer);
        layers.add(new ArrayList<>());
      }
      layers.get(layer).add(span);
    }
    return layers;
  }

  /** Throws {@link IllegalArgumentException} unless a feature may have a list with this number. */
  public static void checkLayer(String feature, int layer) {
    if (layer >= MAX_LAYERS) {
      throw new IllegalArgumentException(
          "spans of " + feature + " nest more than " + MAX_LAYERS + " deep");
    }
  }

  private static boolean containsLast(Annotation span, List<Annotation> layer) {
    return !layer.isEmpty() && span.contains(layer.get(layer.size() - 1));
  }
}
