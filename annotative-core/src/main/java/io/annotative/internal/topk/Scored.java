package io.annotative.internal.topk;

import io.annotative.internal.list.Cursor;
import java.util.Arrays;

/** Units by their first address, in increasing order, with the scores that they have so far. */
public final class Scored {
  public long[] starts = new long[64];
  public double[] scores = new double[64];
  public int size;

  public void add(long start, double score) {
    reserve(size + 1);
    starts[size] = start;
    scores[size++] = score;
  }

  void reserve(int capacity) {
    if (capacity > starts.length) {
      starts = Arrays.copyOf(starts, Math.max(capacity, 2 * starts.length));
      scores = Arrays.copyOf(scores, starts.length);
    }
  }

  /** Drops the units that score less than {@code least}. */
  void keepAtLeast(double least) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double score = scores[i];
      starts[kept] = starts[i];
      scores[kept] = score;
      kept += (int) (~Double.doubleToRawLongBits(score - least) >>> 63);
    }
    size = kept;
  }

  /** Becomes the union of two others, adding the scores of a unit that is in both. */
  void merge(Scored a, Scored b) {
    int total = a.size + b.size;
    reserve(total);
    a.add(Cursor.END, 0);
    b.add(Cursor.END, 0);
    int count = 0;
    // Which list comes next cannot be predicted, so masks take the place of branches.
    for (int i = 0, j = 0; i + j < total; count++) {
      long lead = a.starts[i] - b.starts[j];
      long takeA = (lead - 1) >> 63;
      long takeB = ~(lead >> 63);
      starts[count] = b.starts[j] + (lead & takeA);
      scores[count] = masked(a.scores[i], takeA) + masked(b.scores[j], takeB);
      i -= (int) takeA;
      j -= (int) takeB;
    }
    size = count;
  }

  private static double masked(double score, long mask) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(score) & mask);
  }
}
