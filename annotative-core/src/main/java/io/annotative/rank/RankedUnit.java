package io.annotative.rank;

import io.annotative.index.Groups;
import java.util.Comparator;

/**
 * A unit in a ranking.
 *
 * @param id the text of its id, or its first address if it has none
 * @param score higher is better
 * @param start its first address
 * @param end its last address
 */
public record RankedUnit(String id, float score, long start, long end) {
  /** Best first, and ties by id in code point order. */
  static final Comparator<RankedUnit> BEST_FIRST =
      (a, b) -> {
        int order = Float.compare(b.score, a.score);
        order = order != 0 ? order : Groups.compareCodePoints(a.id, b.id);
        return order != 0 ? order : Long.compare(a.start, b.start);
      };
}
