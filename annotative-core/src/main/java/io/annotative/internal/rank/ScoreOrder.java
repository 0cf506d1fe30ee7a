package io.annotative.internal.rank;

import java.util.Arrays;

/** Sorts scores from 0 up, the greatest first, as keys whose low half is the caller's index. */
public final class ScoreOrder {
  /** Fewer keys than this are not worth the counting. */
  private static final int MIN_FOR_RADIX = 96;

  private ScoreOrder() {}

  public static long key(float score, int index) {
    return ((long) (Integer.MAX_VALUE - Float.floatToRawIntBits(score)) << 32) | index;
  }

  /** Sorts keys whose indexes increase, and returns the array that then holds them. */
  public static long[] sort(long[] keys, int count) {
    if (count < MIN_FOR_RADIX) {
      Arrays.sort(keys, 0, count);
      return keys;
    }
    long[] spare = new long[count];
    int[] places = new int[257];
    for (int shift = 32; shift < 64; shift += 8) {
      Arrays.fill(places, 0);
      for (int i = 0; i < count; i++) {
        places[1 + ((int) (keys[i] >>> shift) & 0xFF)]++;
      }
      for (int digit = 0; digit < 256; digit++) {
        places[digit + 1] += places[digit];
      }
      for (int i = 0; i < count; i++) {
        spare[places[(int) (keys[i] >>> shift) & 0xFF]++] = keys[i];
      }
      long[] sorted = spare;
      spare = keys;
      keys = sorted;
    }
    return keys;
  }
}
