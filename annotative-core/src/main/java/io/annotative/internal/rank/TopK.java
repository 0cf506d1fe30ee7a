package io.annotative.internal.rank;

import io.annotative.internal.QueryScope;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The k best units so far, and all that tie with the last of them, since ids will decide. Units are
 * appended, and now and then the k-th best score is selected; that costs less than a heap does.
 *
 * <p>Early on, the k-th best so far is far below the final one and prunes little. So a search may
 * use a <em>speculative threshold</em>: it supposes that the best units are spread over the index,
 * and keeps only somewhat more than their share of k. If k units reach the threshold all the same,
 * none that matters was lost.
 */
public final class TopK {
  /** What a unit takes by the time that it is a result with an id. */
  private static final int UNIT_BYTES = 128;

  private final int k;
  private final boolean speculating;
  private final Scored units = new Scored();
  private int[] scratch = new int[0];
  private long selectAt;
  private float threshold;

  public TopK(int k, boolean speculating) {
    this.k = k;
    this.speculating = speculating;
  }

  /**
   * Returns a sum below which a unit cannot be among the best, even after its score is rounded to a
   * {@code float}.
   */
  double floor() {
    return threshold == 0 ? 0 : Math.nextDown(threshold);
  }

  /**
   * Adds units that lie after all those before.
   *
   * @param searched the share of the index that has now been searched
   */
  void offer(Scored candidates, double searched) {
    int size = units.size;
    QueryScope.checkBytes("the ranking", (long) UNIT_BYTES * (size + candidates.size));
    units.reserve(size + candidates.size);
    System.arraycopy(candidates.starts, 0, units.starts, size, candidates.size);
    for (int i = 0; i < candidates.size; i++) {
      double score = candidates.scores[i];
      units.scores[size + i] = score < Float.MAX_VALUE ? (float) score : Float.MAX_VALUE;
    }
    units.size += candidates.size;
    if (units.size >= selectAt) {
      int rank = speculating ? (int) Math.min(k, generously(k * searched)) : k;
      if (units.size >= rank) {
        keepBest(rank);
        selectAt = units.size + 1L + units.size / 2;
      }
    }
  }

  /**
   * Returns a count that an even spread would seldom reach: three standard deviations over what is
   * expected, with more for the clusters in real text. A top 10 is too small for it to help.
   */
  private static double generously(double expected) {
    return 1.3 * expected + 3 * Math.sqrt(expected) + 10;
  }

  /**
   * Returns the best units, or null if a speculative threshold was too high and the search must be
   * done without.
   */
  public @Nullable Scored finish() {
    if (units.size >= k) {
      keepBest(k);
    }
    return threshold > 0 && units.size < k ? null : units;
  }

  private void keepBest(int rank) {
    scratch = ArrayUtil.growNoCopy(scratch, units.size);
    for (int i = 0; i < units.size; i++) {
      // The bits of floats from 0 up are in the floats' own order.
      scratch[i] = Float.floatToRawIntBits((float) units.scores[i]);
    }
    threshold = Math.max(threshold, Float.intBitsToFloat(select(scratch, units.size, rank)));
    units.keepAtLeast(threshold);
  }

  /**
   * Returns the {@code rank}-th greatest of some integers from 0 up. Each round spreads their range
   * over 64 buckets and keeps only the bucket that holds the answer, so none is ever slow.
   */
  private static int select(int[] values, int count, int rank) {
    int[] buckets = new int[64];
    while (true) {
      int least = Integer.MAX_VALUE;
      int most = 0;
      for (int i = 0; i < count; i++) {
        least = Math.min(least, values[i]);
        most = Math.max(most, values[i]);
      }
      if (least == most) {
        return least;
      }
      int shift = Math.max(0, 26 - Integer.numberOfLeadingZeros(most - least));
      Arrays.fill(buckets, 0);
      for (int i = 0; i < count; i++) {
        buckets[(values[i] - least) >>> shift]++;
      }
      int bucket = (most - least) >>> shift;
      for (; rank > buckets[bucket]; bucket--) {
        rank -= buckets[bucket];
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int value = values[i];
        values[kept] = value;
        kept += ((((value - least) >>> shift) ^ bucket) - 1) >>> 31;
      }
      count = kept;
    }
  }
}
