package io.annotative.index;

import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.internal.list.ValueSummary;

/**
 * A summary of the values of a query's hits. Where no hit has a value, the last four are absent.
 *
 * @param hits the number of hits
 * @param values the number of hits with a value
 * @param min the least value
 * @param max the greatest value
 * @param sum exact if all values are integers and it fits a {@code long}; absent if it is too large
 *     even for a {@code double}
 * @param mean the mean of the values
 */
public record Statistics(long hits, long values, Value min, Value max, Value sum, Value mean) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public Statistics {}

  /** Returns what a summary has gathered. */
  @Internal
  public static Statistics of(ValueSummary summary) {
    return new Statistics(
        summary.hits(),
        summary.values(),
        summary.min(),
        summary.max(),
        summary.sum(),
        summary.mean());
  }
}
