package io.annotative.rank;

import io.annotative.Internal;

/**
 * A unit in a ranking.
 *
 * @param id the text of its id, or its first address if it has none
 * @param score higher is better
 * @param start its first address
 * @param end its last address
 */
public record RankedUnit(String id, float score, long start, long end) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public RankedUnit {}
}
