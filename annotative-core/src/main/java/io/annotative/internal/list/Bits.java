package io.annotative.internal.list;

import org.apache.lucene.util.BitUtil;

/** Integers packed at a fixed number of bits, least significant first. */
final class Bits {
  /** The most bits that one unaligned read yields. Wider integers take all 64. */
  static final int MAX_PACKED = 56;

  /** Reads and writes move eight bytes at a time, so arrays have this many to spare. */
  static final int PADDING = 8;

  private Bits() {}

  /** Returns the width at which {@code unsigned} can be packed. */
  static int width(long unsigned) {
    int bits = 64 - Long.numberOfLeadingZeros(unsigned);
    return bits > MAX_PACKED ? 64 : bits;
  }

  static int bytes(int count, int width) {
    return (count * width + 7) >>> 3;
  }

  static long mask(int width) {
    return width == 64 ? -1 : (1L << width) - 1;
  }

  static long word(byte[] bytes, int at) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, at);
  }

  /** Packs the low bits of each {@code source[i] - base}, and returns the offset after them. */
  static int pack(long[] source, int count, long base, int width, byte[] into, int at) {
    long mask = mask(width);
    long pending = 0;
    int used = 0;
    int to = at;
    for (int i = 0; i < count && width > 0; i++) {
      pending |= ((source[i] - base) & mask) << used;
      BitUtil.VH_LE_LONG.set(into, to, pending);
      used += width;
      to += used >>> 3;
      pending = used == 64 ? 0 : pending >>> (used & ~7);
      used &= 7;
    }
    return at + bytes(count, width);
  }

  static long get(byte[] bytes, int at, int width, int index) {
    int bit = index * width;
    return (word(bytes, at + (bit >>> 3)) >>> (bit & 7)) & mask(width);
  }

  /** Unpacks {@code count} integers from index {@code first} on, adding {@code base} to each. */
  static void unpack(byte[] bytes, int at, int width, int first, int count, long base, long[] to) {
    long mask = mask(width);
    int bit = (at << 3) + first * width;
    int i = 0;
    if (width <= MAX_PACKED / 4) {
      for (; i + 4 <= count; i += 4, bit += 4 * width) {
        long four = word(bytes, bit >>> 3) >>> (bit & 7);
        to[i] = base + (four & mask);
        to[i + 1] = base + ((four >>>= width) & mask);
        to[i + 2] = base + ((four >>>= width) & mask);
        to[i + 3] = base + ((four >>> width) & mask);
      }
    }
    for (; i < count; i++, bit += width) {
      to[i] = base + ((word(bytes, bit >>> 3) >>> (bit & 7)) & mask);
    }
  }

  /** Returns the position of the set bit that has {@code rank} set bits below it. */
  static int select(long word, int rank) {
    int position = 0;
    for (int half = 32; half > 0; half >>>= 1) {
      int below = Long.bitCount((word >>> position) & ((1L << half) - 1));
      int beyond = ~((rank - below) >> 31);
      position += half & beyond;
      rank -= below & beyond;
    }
    return position;
  }
}
