package io.annotative.internal.vector;

import java.util.Arrays;

/** The units of some vectors, or the hits of a filter. Their starts never fall; their ends may. */
public final class Spans {
  final long[] starts;
  private final long[] ends;

  /** For each unit, the last address of it and all before it. */
  private final long[] reaches;

  /** Takes over the arrays. */
  public Spans(long[] starts, long[] ends) {
    this.starts = starts;
    this.ends = ends;
    long[] most = ends.clone();
    for (int i = 1; i < most.length; i++) {
      most[i] = Math.max(most[i], most[i - 1]);
    }
    this.reaches = Arrays.equals(most, ends) ? ends : most;
  }

  public int size() {
    return starts.length;
  }

  public long start(int unit) {
    return starts[unit];
  }

  public long end(int unit) {
    return ends[unit];
  }

  /** Returns the first unit that starts at or after an address, or {@link #size}. */
  public int from(long address) {
    return gallop(starts, 0, address);
  }

  /** Tells whether any has one of some addresses. */
  public boolean overlap(long first, long last) {
    int unit = reaching(0, first);
    return unit < size() && starts[unit] <= last;
  }

  /** Returns the first unit, from {@code first} on, by which some unit has reached an address. */
  int reaching(int first, long address) {
    return gallop(reaches, first, address);
  }

  private static int gallop(long[] sorted, int low, long key) {
    int high = low;
    for (long step = 1; high < sorted.length && sorted[high] < key; step *= 2) {
      low = high + 1;
      high = (int) Math.min(sorted.length, high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
