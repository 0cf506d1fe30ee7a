package io.annotative.internal.list;

import java.io.IOException;
import org.apache.lucene.util.BitUtil;

/** Probes a dense list of points in a bitmap of its addresses, where one read serves a look-up. */
final class BitmapProbe extends Probe {
  private final AnnotationList list;
  private final byte[] bits;
  private final long first;
  private final long last;
  private long previous = -Cursor.END;

  BitmapProbe(AnnotationList list, byte[] bits, long first, long last) {
    this.list = list;
    this.bits = bits;
    this.first = first;
    this.last = last;
  }

  @Override
  protected Cursor open() throws IOException {
    return list.cursor(false);
  }

  private long word(int index) {
    return (long) BitUtil.VH_LE_LONG.get(bits, index << 3);
  }

  /** Returns the bit of the nearest address that has one. */
  private long bit(long address) {
    return Math.max(0, Math.min(last, address) - first);
  }

  /** Without a branch between them, the waits for these reads overlap. */
  private void prefetch(long[] keys, int count, long offset, long[] room) {
    for (int i = 0; i < count; i++) {
      room[i] = bits[(int) (bit(keys[i] + offset) >>> 3)];
    }
  }

  private long ceiling(long key) {
    if (key > last) {
      return Cursor.END;
    }
    long bit = bit(key);
    int at = (int) (bit >>> 6);
    long word = word(at) & (-1L << bit);
    while (word == 0) {
      word = word(++at);
    }
    return first + 64L * at + Long.numberOfTrailingZeros(word);
  }

  private long lower(long key) {
    long bit = bit(key - 1);
    int at = (int) (bit >>> 6);
    long word = key <= first ? 0 : word(at) & (-1L >>> ~bit);
    while (word == 0 && at > 0) {
      word = word(--at);
    }
    return word == 0 ? -Cursor.END : first + 64L * at + 63 - Long.numberOfLeadingZeros(word);
  }

  // A key up to the point that was found last has the same answer, so no gap is scanned twice.

  @Override
  public void find(
      boolean byEnd, long[] keys, int count, long offset, long[] found, long[] foundEnds) {
    prefetch(keys, count, offset, found);
    long point = start();
    for (int i = 0; i < count; i++) {
      point = keys[i] + offset > point ? ceiling(keys[i] + offset) : point;
      found[i] = foundEnds[i] = point;
    }
    standOn(point, point);
  }

  @Override
  public void findAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found) {
    prefetch(keys, count, offset, found);
    long point = start();
    for (int i = 0; i < count; i++) {
      long key = keys[i] + offset;
      if (key > point) {
        point = ceiling(key);
        previous = lower(key);
      }
      before[i] = previous;
      found[i] = point;
    }
    standOn(point, point);
  }

  @Override
  public void findExactly(long[] keys, int count, long offset, long[] found, long[] scratch) {
    for (int i = 0; i < count; i++) {
      long key = keys[i] + offset;
      long bit = bit(key);
      found[i] =
          key > last
              ? Cursor.END
              : key < first ? first : key + 1 - ((bits[(int) (bit >>> 3)] >> (bit & 7)) & 1);
    }
    standOn(found[count - 1], found[count - 1]);
  }
}
