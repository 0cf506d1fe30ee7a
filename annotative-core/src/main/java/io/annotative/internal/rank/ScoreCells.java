package io.annotative.internal.rank;

import io.annotative.internal.list.Sieve;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Sums the scores of a window's postings by a hash of their address. Units that share a cell only
 * raise each other's sums, so a cell bounds its units' scores. That rules most of them out before
 * their postings are merged, which costs several times as much.
 */
final class ScoreCells {
  private static final int CELL_BITS = 14;

  private final float[] cells = new float[1 << CELL_BITS];

  /** The cell of each posting, in the order in which they were added. */
  private int[] used = new int[0];

  private int count;
  private int sifted;

  void add(Scored postings) {
    used = ArrayUtil.grow(used, count + postings.size);
    for (int i = 0; i < postings.size; i++) {
      int cell = (int) ((postings.starts[i] * 0x9E3779B97F4A7C15L) >>> (64 - CELL_BITS));
      used[count + i] = cell;
      cells[cell] += (float) postings.scores[i];
    }
    count += postings.size;
  }

  /**
   * As {@link Scored#keepAtLeast(double, double, Sieve)}, but judges each posting by its cell. The
   * postings must come in the order in which they were added, after the last of those.
   */
  void sift(Scored postings, double least, double leastIfStopped, @Nullable Sieve sieve) {
    // Each addition to a cell may have rounded down.
    double rounding = 1 - 0x1p-23 * count;
    int lower = bitsOf(least, rounding);
    int higher = bitsOf(leastIfStopped, rounding);
    long[] starts = postings.starts;
    double[] scores = postings.scores;
    int kept = 0;
    for (int i = 0; i < postings.size; i++) {
      long start = starts[i];
      int sum = Float.floatToRawIntBits(cells[used[sifted + i]]);
      starts[kept] = start;
      scores[kept] = scores[i];
      int passed = sieve == null ? 1 : sieve.mayStartAt(start);
      kept += ((~(sum - lower) >>> 31) & passed) | (~(sum - higher) >>> 31);
    }
    sifted += postings.size;
    postings.size = kept;
  }

  /** The bits of floats from 0 up are in the floats' own order. These are rounded down. */
  private static int bitsOf(double score, double factor) {
    return score > 0 && factor > 0
        ? Math.max(0, Float.floatToRawIntBits((float) (score * factor)) - 1)
        : 0;
  }

  void clear() {
    for (int i = 0; i < count; i++) {
      cells[used[i]] = 0;
    }
    count = sifted = 0;
  }
}
