package io.annotative.internal.format.v1;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Finds addresses among a block's Elias-Fano coded starts without decoding them.
 *
 * <p>The starts that share an address's high bits are a run of ones, after as many zeros as those
 * bits count. Their low bits are compared with the address's all at once, in one word. The loop is
 * the hottest in the engine, so it takes a branch only for what is rare.
 */
final class BlockSearch {
  /** Four low parts of at most this width come with one read. */
  static final int MAX_WIDTH = Bits.MAX_PACKED / 4;

  /** One read of the high bits covers this many on each side of a run's beginning. */
  private static final int BEHIND = 28;

  /** From so many keys in a block on, a table of its runs is cheaper than selecting each. */
  private static final int KEYS_FOR_TABLE = 6;

  /** For each width, the lowest bit of each low part in one read. */
  private static final long[] EVERY_PART = new long[MAX_WIDTH + 1];

  static {
    for (int width = 1; width <= MAX_WIDTH; width++) {
      for (int bit = 0; bit + width <= Bits.MAX_PACKED; bit += width) {
        EVERY_PART[width] |= 1L << bit;
      }
    }
  }

  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int lowAt;
  private int highAt;
  private int width;
  private long base;
  private long previous;
  private long last;

  /** Entry h counts the starts whose high bits are less than h, once {@link #tabled}. */
  private byte[] table = BytesRef.EMPTY_BYTES;

  private boolean tabled;

  /** {@code previous} is the last start before the block, and {@code last} the last in it. */
  void open(byte[] bytes, int lowAt, int highAt, int width, long base, long previous, long last) {
    this.bytes = bytes;
    this.lowAt = lowAt;
    this.highAt = highAt;
    this.width = width;
    this.base = base;
    this.previous = previous;
    this.last = last;
    this.tabled = false;
  }

  /**
   * For each {@code keys[i] + offset} from {@code i} on that lies in the block, notes the first
   * start at or after it, and the start before that if {@code before} is given. Returns the index
   * of the first key that is left.
   */
  int find(long[] keys, int i, int count, long offset, long @Nullable [] before, long[] found) {
    long limit = prepare(keys, i, count, offset);
    byte[] block = bytes;
    int shift = width;
    long mask = (1L << shift) - 1;
    long origin = base - offset;
    int highBit = 8 * highAt - BEHIND;
    int lowBit = 8 * lowAt - shift;
    long everyPart = EVERY_PART[shift] & ~1L;
    long tops = everyPart << (shift - 1);
    for (; i < count && keys[i] <= limit; i++) {
      long key = keys[i] - origin;
      key &= ~(key >> 63);
      int high = (int) (key >>> shift);
      long low = key & mask;
      int index = tabled ? table[high] & 0xFF : countBelow(high);
      // The high bits around the run, and the low bits from the start before it on.
      long around = bitsAt(block, 0, highBit + index + high);
      long lows = bitsAt(block, 0, lowBit + index * shift);
      long run = around >>> BEHIND;
      int runBits = shift * Long.numberOfTrailingZeros(~run) + shift;
      // The top bit of each part that is at least the key's low bits, with no borrow between parts.
      long lowInEach = low * everyPart;
      long atLeast =
          (lows & ~lowInEach) | (~(lows ^ lowInEach) & ((lows | tops) - (lowInEach & ~tops)));
      int passed = Long.bitCount(~atLeast & tops & ~(-1L << runBits));
      run >>>= passed;
      if (runBits + shift > Bits.MAX_PACKED || run == 0) {
        findSlowly(index, high, low, i, before, found);
        continue;
      }
      lows >>>= passed * shift;
      found[i] =
          base
              + ((long) (high + Long.numberOfTrailingZeros(run)) << shift)
              + ((lows >>> shift) & mask);
      if (before != null) {
        long behind = around << (64 - BEHIND - passed);
        before[i] =
            behind == 0 || index + passed == 0
                ? startBefore(index + passed, high)
                : base
                    + ((long) (high - Long.numberOfLeadingZeros(behind)) << shift)
                    + (lows & mask);
      }
    }
    return i;
  }

  /**
   * As {@link #find}, but only tells whether each key is a start: it notes the key if so, and the
   * address after it if not. That takes half the work.
   *
   * <p>Take the starts 1, 9, 11 and 14 over base 0, at width 2. Their high parts are 0, 2, 2, 3, so
   * the high bits read {@code 1 0 0 1 1 0 1}, and their low parts are 1, 1, 3, 2. The key 11 has
   * the high part 2 and the low part 3. One start lies before the second zero, so the run begins at
   * bit 1 + 2, and has two ones: four low bits count. The low parts from index 1 on are 1, 3, 2.
   * Each is XORed with 3, giving 2, 0, 1. The first part that is zero lies within the run's four
   * bits, so 11 is there. For the key 10, the zero would be the third part, which is 14's and
   * outside the run.
   */
  int match(long[] keys, int i, int count, long offset, long[] found) {
    int shift = width;
    if (shift == 0) {
      return find(keys, i, count, offset, null, found);
    }
    long limit = prepare(keys, i, count, offset);
    byte[] block = bytes;
    long mask = (1L << shift) - 1;
    long everyPart = EVERY_PART[shift];
    long belowTops = everyPart * (mask >>> 1);
    long origin = base - offset;
    for (; i < count && keys[i] <= limit; i++) {
      long key = keys[i] - origin;
      if (key < 0) {
        found[i] = base;
        continue;
      }
      int high = (int) (key >>> shift);
      int index = tabled ? table[high] & 0xFF : countBelow(high);
      int runBits = shift * Long.numberOfTrailingZeros(~bitsAt(block, highAt, index + high));
      if (runBits >= Bits.MAX_PACKED) {
        findSlowly(index, high, key & mask, i, null, found);
        continue;
      }
      long differences = bitsAt(block, lowAt, index * shift) ^ ((key & mask) * everyPart);
      // The top bit of each part in which no bit differs.
      long equal = ~(((differences & belowTops) + belowTops) | differences | belowTops);
      found[i] = base + key + 1 + ((Long.numberOfTrailingZeros(equal) - runBits) >> 31);
    }
    return i;
  }

  /** Returns the index in the block of one of its starts. */
  int indexOf(long start) {
    int high = (int) ((start - base) >>> width);
    long low = (start - base) & Bits.mask(width);
    int index = tabled ? table[high] & 0xFF : countBelow(high);
    while (Bits.get(bytes, lowAt, width, index) != low) {
      index++;
    }
    return index;
  }

  /** Makes the table if enough keys lie in the block, and returns the greatest key that does. */
  private long prepare(long[] keys, int i, int count, long offset) {
    long limit = last - offset;
    if (!tabled && i + KEYS_FOR_TABLE <= count && keys[i + KEYS_FOR_TABLE - 1] <= limit) {
      tabulate();
    }
    return limit;
  }

  /** As {@link Bits#wordAtBit}, in the bits that begin at {@code at}. */
  private static long bitsAt(byte[] block, int at, int bit) {
    return Bits.wordAtBit(block, (at << 3) + bit);
  }

  /** Copes with a long run of ones or of zeros. */
  private void findSlowly(
      int index, int high, long low, int i, long @Nullable [] before, long[] found) {
    while ((bitsAt(bytes, highAt, index + high) & 1) != 0
        && Bits.get(bytes, lowAt, width, index) < low) {
      index++;
    }
    found[i] =
        base
            + ((long) (high + zerosFrom(index + high)) << width)
            + Bits.get(bytes, lowAt, width, index);
    if (before != null) {
      before[i] = startBefore(index, high);
    }
  }

  private int zerosFrom(int bit) {
    int zeros = 0;
    while (bitsAt(bytes, highAt, bit + zeros) == 0) {
      zeros += Bits.MAX_PACKED;
    }
    return zeros + Long.numberOfTrailingZeros(bitsAt(bytes, highAt, bit + zeros));
  }

  private long startBefore(int index, int high) {
    if (index == 0) {
      return previous;
    }
    long itsHigh = Bits.lastOneBefore(bytes, highAt, index + high) - (index - 1L);
    return base + (itsHigh << width) + Bits.get(bytes, lowAt, width, index - 1);
  }

  private int countBelow(int high) {
    return high == 0 ? 0 : Bits.afterZeros(bytes, highAt, high) - high;
  }

  /** Spreads the zeros of the high bits, eight bits at a step, as decoding spreads the ones. */
  private void tabulate() {
    if (table.length == 0) {
      table = new byte[2 * BlockWriter.SIZE + 2 * Bits.PADDING];
    }
    int highest = (int) ((last - base) >>> width);
    for (int at = highAt, zeros = 0, ones = 0; zeros < highest; at++) {
      int clear = ~bytes[at] & 0xFF;
      BitUtil.VH_LE_LONG.set(table, zeros + 1, Bits.clearBitsBelowEach(clear, ones));
      int taken = Integer.bitCount(clear);
      zeros += taken;
      ones += 8 - taken;
    }
    tabled = true;
  }
}
