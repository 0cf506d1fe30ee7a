package io.annotative.rank;

import io.annotative.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;

/**
 * The terms of consecutive units, gathered by term. A writer then looks a term up once for all its
 * postings here, in tables that are too large for the processor's caches.
 */
final class InvertedUnits {
  /** A unit as it is read. */
  record Text(Annotation span, String id, String content) {}

  /**
   * A unit without its text.
   *
   * @param length as the extractor gives it or, with impacts, the number of its terms
   */
  record Unit(Annotation span, String id, long length) {}

  /** The units that hold one term, by their places in {@link #units}. */
  static final class Postings {
    private long[] entries = new long[2];
    int size;

    private void add(int unit, float weight) {
      entries = ArrayUtil.grow(entries, size < entries.length ? size : 2 * size);
      entries[size++] = ((long) unit << 32) | Float.floatToIntBits(weight);
    }

    int unit(int index) {
      return (int) (entries[index] >>> 32);
    }

    float weight(int index) {
      return Float.intBitsToFloat((int) entries[index]);
    }
  }

  final List<Unit> units = new ArrayList<>();
  final Map<String, Postings> terms = new HashMap<>();

  /** Extracts the terms, and throws {@link IllegalArgumentException} if a unit's are unusable. */
  InvertedUnits(List<Text> texts, RankingModel model) {
    for (Text text : texts) {
      try {
        add(text, model.extractor(), model.hasImpacts());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("unit " + text.id() + ": " + e.getMessage(), e);
      }
    }
  }

  private void add(Text text, TermExtractor extractor, boolean impacts) {
    Map<String, Float> weights = extractor.extract(text.content());
    long length = 0;
    for (Map.Entry<String, Float> entry : weights.entrySet()) {
      float weight = entry.getValue();
      if (!(weight >= 0 && weight < Float.POSITIVE_INFINITY)
          || (!impacts && weight != (int) weight)) {
        throw new IllegalArgumentException(
            "the term %s has the weight %s, which is no %s"
                .formatted(entry.getKey(), weight, impacts ? "finite number from 0 up" : "count"));
      }
      if (weight > 0) {
        length += impacts ? 1 : (int) weight;
        terms.computeIfAbsent(entry.getKey(), term -> new Postings()).add(units.size(), weight);
      }
    }
    if (!impacts && length > 0) {
      length = Math.max(1, extractor.length(text.content(), length));
    }
    units.add(new Unit(text.span(), text.id(), length));
  }
}
