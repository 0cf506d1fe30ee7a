package io.annotative.internal.rank;

import org.apache.lucene.util.SmallFloat;

/**
 * BM25 with lengths rounded to one byte, and with the floating-point steps that give Lucene's
 * scores to the last bit.
 *
 * <p>A posting carries its unit's length beside the count, so scoring looks nothing up. A block's
 * summary must bound it for any parameters and any mean length: its low six bytes are the least
 * length among the postings with a count of 1, 2, … 5 and more, and the bits above them the
 * greatest count.
 */
public final class Bm25 implements Weighting {
  private static final int LEVELS = 6;
  private static final int NO_LENGTH = 0xFF;
  private static final int MAX_COUNT = 0x7FFF;

  /** The summary of no postings. */
  public static final long EMPTY_SUMMARY = (1L << (8 * LEVELS)) - 1;

  private final long units;
  private final float[] lengthFactors = new float[256];

  public Bm25(long units, long totalLength, float k1, float b) {
    if (!(k1 >= 0 && k1 < Float.POSITIVE_INFINITY) || !(b >= 0 && b <= 1)) {
      throw new IllegalArgumentException(
          "BM25 needs k1 from 0 up and b from 0 to 1, not " + k1 + " and " + b);
    }
    this.units = units;
    float meanLength = (float) ((double) totalLength / (double) units);
    for (int i = 0; i < lengthFactors.length; i++) {
      float length = (float) SmallFloat.byte4ToInt((byte) i);
      lengthFactors[i] = 1f / (k1 * ((1 - b) + b * length / meanLength));
    }
  }

  /** Returns the value of a posting: 256 times the count, plus the unit's length byte. */
  public static long posting(int count, int lengthByte) {
    return ((long) count << 8) | lengthByte;
  }

  /** Returns a block's summary after one more posting. */
  public static long summarize(long summary, long posting) {
    long count = Math.min(MAX_COUNT, posting >>> 8);
    int shift = 8 * ((int) Math.min(LEVELS, count) - 1);
    long least = Math.min((summary >>> shift) & 0xFF, Math.min(NO_LENGTH - 1, posting & 0xFF));
    long greatest = Math.max(summary >>> (8 * LEVELS), count);
    return (greatest << (8 * LEVELS))
        | (summary & EMPTY_SUMMARY & ~(0xFFL << shift))
        | (least << shift);
  }

  /** Scores a posting by its value. */
  interface Scorer {
    float score(long posting);
  }

  /** Bounds a block for any scorer that rises with the count and falls with the length. */
  static float bestOf(long summary, Scorer scorer) {
    int greatest = (int) (summary >>> (8 * LEVELS));
    int most = greatest == MAX_COUNT ? Integer.MAX_VALUE : greatest;
    float best = 0;
    for (int level = Math.min(LEVELS, greatest); level > 0; level--) {
      int length = (int) (summary >>> (8 * (level - 1))) & 0xFF;
      if (length != NO_LENGTH) {
        best = Math.max(best, scorer.score(posting(level == LEVELS ? most : level, length)));
      }
    }
    return best;
  }

  @Override
  public float termWeight(long holding, float queryWeight) {
    return queryWeight
        * (float) Math.log(1 + ((double) (units - holding) + 0.5) / ((double) holding + 0.5));
  }

  @Override
  public float score(float termWeight, byte kind, long value) {
    return termWeight
        - termWeight / (1f + (float) (int) (value >>> 8) * lengthFactors[(int) value & 0xFF]);
  }

  @Override
  public float bound(float termWeight, byte kind, long summary) {
    int greatest = (int) (summary >>> (8 * LEVELS));
    float best = 0;
    for (int level = Math.min(LEVELS, greatest); level > 0; level--) {
      int length = (int) (summary >>> (8 * (level - 1))) & 0xFF;
      float product = (float) (level == LEVELS ? greatest : level) * lengthFactors[length];
      best = length != NO_LENGTH && product > best ? product : best;
    }
    return greatest == MAX_COUNT ? termWeight : termWeight - termWeight / (1f + best);
  }
}
