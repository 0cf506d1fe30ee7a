package io.annotative.internal.rank;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Sieve;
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
      kept += atLeast(score, least);
    }
    size = kept;
  }

  /** As {@link #keepAtLeast(double)}, and the units that a sieve stops need a higher score. */
  void keepAtLeast(double least, double leastIfStopped, Sieve sieve) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long start = starts[i];
      double score = scores[i];
      starts[kept] = start;
      scores[kept] = score;
      kept += (atLeast(score, least) & sieve.mayStartAt(start)) | atLeast(score, leastIfStopped);
    }
    size = kept;
  }

  private static int atLeast(double score, double least) {
    return (int) (~Double.doubleToRawLongBits(score - least) >>> 63);
  }

  /** Becomes the union of two others, adding the scores of a unit that is in both. */
  void merge(Scored a, Scored b) {
    int total = a.size + b.size;
    reserve(total);
    a.add(Cursor.END, 0);
    b.add(Cursor.END, 0);
    long[] aStarts = a.starts;
    long[] bStarts = b.starts;
    double[] aScores = a.scores;
    double[] bScores = b.scores;
    // Each step waits for the one before, so two halves are merged side by side. Which list comes
    // next cannot be predicted, so masks take the place of branches.
    int aHalf = a.size / 2;
    int bHalf = Cursor.search(bStarts, 0, b.size, aStarts[aHalf]);
    int half = aHalf + bHalf;
    int i = 0;
    int j = 0;
    int low = 0;
    int k = aHalf;
    int l = bHalf;
    int high = half;
    while (i + j < half && k + l < total) {
      long lead = aStarts[i] - bStarts[j];
      long takeA = (lead - 1) >> 63;
      long takeB = ~(lead >> 63);
      starts[low] = bStarts[j] + (lead & takeA);
      scores[low++] = masked(aScores[i], takeA) + masked(bScores[j], takeB);
      i -= (int) takeA;
      j -= (int) takeB;
      lead = aStarts[k] - bStarts[l];
      takeA = (lead - 1) >> 63;
      takeB = ~(lead >> 63);
      starts[high] = bStarts[l] + (lead & takeA);
      scores[high++] = masked(aScores[k], takeA) + masked(bScores[l], takeB);
      k -= (int) takeA;
      l -= (int) takeB;
    }
    low = mergeUpTo(half, a, i, b, j, low);
    System.arraycopy(starts, half, starts, low, high - half);
    System.arraycopy(scores, half, scores, low, high - half);
    size = mergeUpTo(total, a, k, b, l, low + high - half);
  }

  /** Merges on until so many entries of the two are used, and returns the new count. */
  private int mergeUpTo(int used, Scored a, int i, Scored b, int j, int count) {
    for (; i + j < used; count++) {
      long lead = a.starts[i] - b.starts[j];
      long takeA = (lead - 1) >> 63;
      long takeB = ~(lead >> 63);
      starts[count] = b.starts[j] + (lead & takeA);
      scores[count] = masked(a.scores[i], takeA) + masked(b.scores[j], takeB);
      i -= (int) takeA;
      j -= (int) takeB;
    }
    return count;
  }

  private static double masked(double score, long mask) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(score) & mask);
  }
}
