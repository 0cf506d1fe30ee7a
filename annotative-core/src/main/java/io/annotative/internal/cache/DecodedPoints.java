package io.annotative.internal.cache;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;
import java.util.Arrays;

/**
 * A much used list of points, such as a common word's, decoded into an array. A table leads from an
 * address to its place, so a look-up opens no block. It may be shared between threads.
 */
public final class DecodedPoints {
  /** A look-up compares so many points without a branch. */
  private static final int STRIDE = 4;

  private final long first;
  private final int stretch;
  private final int count;

  /** Each point less {@link #first}, and then a stride of values beyond them all. */
  private final int[] points;

  /** For each 2^shift addresses, the index of the first point in or after them. */
  private final int[] table;

  private final int shift;

  /** Reads {@code count} points that lie from {@code first} to {@code last}, under 2^31 apart. */
  DecodedPoints(Cursor list, int count, long first, long last) throws IOException {
    this.first = first;
    this.stretch = (int) (last - first);
    this.count = count;
    this.points = new int[count + STRIDE];
    this.shift = Math.min(31, 32 - Integer.numberOfLeadingZeros(stretch / count));
    this.table = new int[((stretch + 1) >>> shift) + 1];
    int index = 0;
    int entry = 0;
    while (list.nextBatch()) {
      for (int i = 0; i < list.size; i++, index++) {
        points[index] = (int) (list.starts[i] - first);
        while (entry <= points[index] >>> shift) {
          table[entry++] = index;
        }
      }
    }
    Arrays.fill(table, entry, table.length, count);
    Arrays.fill(points, count, points.length, Integer.MAX_VALUE);
  }

  /** Returns the most memory that so many points take. */
  static long bytes(long count) {
    return 2 * Integer.BYTES * (count + STRIDE);
  }

  public Cursor cursor() {
    return new Reader();
  }

  public Probe probe() {
    return new Finder();
  }

  /** Returns the index of the first point at or after an address, or the count. */
  private int ceiling(long address) {
    int key = key(address);
    int[] all = points;
    int at = table[key >>> shift];
    while (all[at + STRIDE - 1] < key) {
      at += STRIDE;
    }
    return at
        + ((all[at] - key) >>> 31)
        + ((all[at + 1] - key) >>> 31)
        + ((all[at + 2] - key) >>> 31);
  }

  /** Returns an address less {@link #first}, from 0 to just past the last point. */
  private int key(long address) {
    long from = address - first;
    long beyond = (from & ~(from >> 63)) - stretch - 1;
    return stretch + 1 + (int) (beyond & (beyond >> 63));
  }

  private long point(int index) {
    return index < count ? first + points[index] : Cursor.END;
  }

  private final class Reader extends Cursor {
    private int next;

    Reader() {
      super(count, true, false);
    }

    @Override
    protected int fill(long minStart, long minEnd) {
      long least = Math.max(minStart, minEnd);
      int from = least > point(next) ? ceiling(least) : next;
      int taken = Math.min(wanted, count - from);
      for (int i = 0; i < taken; i++) {
        starts[i] = first + points[from + i];
      }
      next = from + taken;
      return taken;
    }

    @Override
    protected void approach(long end) {
      next = Math.max(next, ceiling(end) - 1);
    }
  }

  private final class Finder extends Probe {
    @Override
    protected Cursor open() {
      return cursor();
    }

    /**
     * Without a branch between them, the waits for these reads overlap, as those of the searches
     * would not.
     */
    private void prefetch(long[] keys, int keyCount, long offset, long[] room) {
      for (int i = 0; i < keyCount; i++) {
        room[i] = table[key(keys[i] + offset) >>> shift];
      }
      for (int i = 0; i < keyCount; i++) {
        room[i] = points[(int) room[i]];
      }
    }

    @Override
    public void find(
        boolean byEnd, long[] keys, int keyCount, long offset, long[] found, long[] foundEnds) {
      prefetch(keys, keyCount, offset, found);
      for (int i = 0; i < keyCount; i++) {
        found[i] = foundEnds[i] = point(ceiling(keys[i] + offset));
      }
      standOn(found[keyCount - 1], found[keyCount - 1]);
    }

    @Override
    public void findAround(
        long[] keys, int keyCount, long offset, Lookback lookback, long[] before, long[] found) {
      prefetch(keys, keyCount, offset, found);
      for (int i = 0; i < keyCount; i++) {
        int at = ceiling(keys[i] + offset);
        before[i] = at == 0 ? -Cursor.END : first + points[at - 1];
        found[i] = point(at);
      }
      standOn(found[keyCount - 1], found[keyCount - 1]);
    }
  }
}
