package io.annotative.internal.list;

import java.io.IOException;

/**
 * A list of dense, disjoint spans, such as sentences or records, as a bit per start and per end.
 * The span around an address is then two bit scans away. It may be shared between threads.
 */
public final class SpanBitmap {
  /** Even words hold starts and odd words ends, so that both scans share a cache line. */
  private final long[] words;

  private final long origin;
  private final long first;
  private final long last;

  /** Reads a list whose spans do not overlap and lie from {@code from} to {@code to}. */
  public SpanBitmap(Cursor spans, long from, long to) throws IOException {
    this.origin = from;
    this.words = new long[Math.toIntExact(bytes(from, to) / Long.BYTES)];
    long least = Cursor.END;
    long most = Cursor.BEGIN;
    while (spans.nextBatch()) {
      least = Math.min(least, spans.starts[0]);
      most = spans.ends[spans.size - 1];
      for (int i = 0; i < spans.size; i++) {
        long start = spans.starts[i] - origin;
        long end = spans.ends[i] - origin;
        words[2 * (int) (start >>> 6)] |= 1L << start;
        words[2 * (int) (end >>> 6) + 1] |= 1L << end;
      }
    }
    this.first = least;
    this.last = most;
  }

  public static long bytes(long from, long to) {
    return 2L * Long.BYTES * (((to - from) >>> 6) + 1);
  }

  /** Returns the first span's start. */
  public long first() {
    return first;
  }

  /** Returns the last span's end. */
  public long last() {
    return last;
  }

  /**
   * Has memory fetch what some such addresses need, all at once, and returns a sum that means
   * nothing.
   */
  public long touch(long[] addresses, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += words[2 * (int) ((addresses[i] - origin) >>> 6)];
    }
    return sum;
  }

  /** Returns the last start at or before an address from {@link #first} to {@link #last}. */
  public long startUpTo(long address) {
    long bit = address - origin;
    int at = 2 * (int) (bit >>> 6);
    long word = words[at] & (-1L >>> ~bit);
    while (word == 0) {
      at -= 2;
      word = words[at];
    }
    return origin + 32L * at + 63 - Long.numberOfLeadingZeros(word);
  }

  /** Returns the end of the span with this start. */
  public long endOf(long start) {
    long bit = start - origin;
    int at = 2 * (int) (bit >>> 6);
    long word = words[at + 1] & (-1L << bit);
    while (word == 0) {
      at += 2;
      word = words[at + 1];
    }
    return origin + 32L * at + Long.numberOfTrailingZeros(word);
  }
}
