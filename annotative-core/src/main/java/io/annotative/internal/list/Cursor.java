package io.annotative.internal.list;

import java.io.IOException;

/**
 * Reads a list forwards, a batch of primitive columns at a time. Stored lists and operators are
 * both cursors, so a query costs one virtual call per batch rather than per hit.
 *
 * <p>The current batch is the entries from {@link #index} up to {@link #size}. A new cursor stands
 * on a placeholder before all addresses, so the first call must be a seek or {@link #nextBatch}. An
 * exhausted one stands for ever on a hit at {@link #END}, which spares loops a test. A cursor
 * belongs to one thread.
 */
public abstract class Cursor {
  /** The most hits in a batch. */
  public static final int BATCH = 128;

  /** After every address, yet far from overflow when an address or a width is added. */
  public static final long END = 1L << 61;

  /** Before every address; as a bound, no bound. */
  public static final long BEGIN = -(1L << 60);

  private static final int MIN_WANTED = 4;
  private static final byte[] NO_KINDS = new byte[BATCH];
  private static final long[] NO_VALUES = new long[BATCH];

  public final long[] starts;

  /** The same array as {@link #starts} if every hit is one address wide. */
  public final long[] ends;

  /** Whether values are carried. If not, {@link #kinds} and {@link #values} are shared zeros. */
  public final boolean valued;

  public final byte[] kinds;
  public final long[] values;
  public int index;
  public int size = 1;

  /**
   * How many hits the next {@link #fill} should aim for. It shrinks while the reader skips and
   * grows while it reads on, so that a probe into a long list does not pay for a whole batch.
   */
  protected int wanted;

  /** A skip of up to 2^this hits costs less to read through than to ask {@link #fill} for. */
  protected int readThroughBits = 3;

  private long horizon = END - 1;

  /** The start of the last hit of the batch before this one. */
  private long startBefore = -END;

  /** Says how far back from an address a hit can still matter. */
  public interface Lookback {
    /** Returns the least start that matters to anything that ends at or after {@code end}. */
    long lowest(long end);
  }

  /**
   * Makes the columns.
   *
   * @param expected about how many hits there are; it only sizes the batch
   */
  protected Cursor(long expected, boolean points, boolean valued) {
    int capacity = (int) Math.max(MIN_WANTED, Math.min(BATCH, expected));
    this.starts = new long[capacity];
    this.ends = points ? starts : new long[capacity];
    this.valued = valued;
    this.kinds = valued ? new byte[capacity] : NO_KINDS;
    this.values = valued ? new long[capacity] : NO_VALUES;
    this.wanted = Math.min(capacity, 16);
    starts[0] = ends[0] = -END;
  }

  /**
   * Writes the hits that follow the current batch to the front of the columns.
   *
   * <p>It may leave out any hit that starts before {@code minStart} or ends before {@code minEnd},
   * and should where that saves work. Both bounds are less than {@link #END}.
   *
   * @return how many it wrote; 0 only if there are no more, and then it is not called again
   */
  protected abstract int fill(long minStart, long minEnd) throws IOException;

  /**
   * Tells the cursor that, of the hits after its batch that end before {@code end}, only the last
   * one matters. It may skip some of the others.
   */
  protected void approach(long end) throws IOException {}

  /** Lets the cursor end early: hits that start after {@code address} may be left out. */
  public final Cursor stopAfter(long address) {
    horizon = Math.min(horizon, address);
    return this;
  }

  public final long start() {
    return starts[index];
  }

  public final long end() {
    return ends[index];
  }

  public final boolean exhausted() {
    return starts[index] == END;
  }

  /** Drops the rest of the batch and reads the next. Returns false if there is none. */
  public final boolean nextBatch() throws IOException {
    refill(BEGIN, BEGIN);
    return !exhausted();
  }

  /** Moves past {@code count} hits of the batch, and on to the next batch if that uses it up. */
  public final void consume(int count) throws IOException {
    index += count;
    if (index == size) {
      refill(BEGIN, BEGIN);
    }
  }

  /** Moves to the first hit, from the current one on, that starts at or after {@code k}. */
  public final void seekStart(long k) throws IOException {
    if (starts[index] < k) {
      k = Math.min(k, END);
      while (starts[size - 1] < k) {
        refill(k, BEGIN);
      }
      index = searchNear(starts, index, size, k);
    }
  }

  /** Moves to the first hit, from the current one on, that ends at or after {@code k}. */
  public final void seekEnd(long k) throws IOException {
    if (ends[index] < k) {
      k = Math.min(k, END);
      while (ends[size - 1] < k) {
        refill(BEGIN, k);
      }
      index = searchNear(ends, index, size, k);
    }
  }

  /** Moves to the first hit, from the current one on, that meets both bounds. */
  public final void seek(long minStart, long minEnd) throws IOException {
    minStart = Math.min(minStart, END);
    minEnd = Math.min(minEnd, END);
    while (starts[size - 1] < minStart || ends[size - 1] < minEnd) {
      refill(minStart, minEnd);
    }
    seekStart(minStart);
    seekEnd(minEnd);
  }

  /**
   * As {@link #seekEnd}, for {@code k} up to {@link #END}, and returns the start of the last hit
   * that it moved past, or {@code otherwise} if it did not move.
   */
  public final long passEndsBefore(long k, long otherwise) throws IOException {
    long passed = otherwise;
    while (ends[size - 1] < k) {
      passed = starts[size - 1];
      approach(k);
      refill(BEGIN, BEGIN);
    }
    if (ends[index] < k) {
      index = searchNear(ends, index, size, k);
      passed = starts[index - 1];
    }
    return passed;
  }

  /**
   * Seeks, by start or by end, each of {@code keys[0..count) + offset} in turn, and notes the hits.
   * The keys must not decrease, and a cursor that is probed must not be moved in other ways. The
   * searches within a batch do not depend on each other and have no branches, so the processor
   * overlaps them.
   */
  public void probe(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    long[] column = byEnd ? ends : starts;
    for (int i = 0; i < count; ) {
      long key = keys[i] + offset;
      while (column[size - 1] < key) {
        refill(byEnd ? BEGIN : key, byEnd ? key : BEGIN);
      }
      long last = column[size - 1];
      int from = index;
      int to = size;
      int found;
      do {
        found = searchBatch(column, from, to, key);
        foundStarts[i] = starts[found];
        foundEnds[i] = ends[found];
      } while (++i < count && (key = keys[i] + offset) <= last);
      index = found;
    }
  }

  /**
   * As {@link #probe} by end, but notes two starts for each key: of the hit found, and of the one
   * before it. If that starts before the key's lookback, some earlier address may stand in for it.
   */
  public void probeAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    for (int i = 0; i < count; ) {
      long key = keys[i] + offset;
      while (ends[size - 1] < key) {
        long lowest = lookback.lowest(keys[i]);
        if (lowest <= starts[size - 1]) {
          approach(key);
        }
        refill(lowest, BEGIN);
      }
      long last = ends[size - 1];
      int from = index;
      int to = size;
      int at;
      do {
        at = searchBatch(ends, from, to, key);
        before[i] = at == 0 ? startBefore : starts[at - 1];
        found[i] = starts[at];
      } while (++i < count && (key = keys[i] + offset) <= last);
      index = at;
    }
  }

  /**
   * As {@link #probe} by start, for a caller that only asks whether a hit starts at each key. If
   * none does, the address noted may fall short of the next hit, and so may the cursor's place.
   */
  public void probeExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    probe(false, keys, count, offset, found, scratch);
  }

  /**
   * Finds those of {@code keys[0..count)} at which a hit starts. For each it notes the key's index
   * and the hit's value, and it returns how many there are. As for {@link #probe}, the keys must
   * not decrease and the cursor must not be moved in other ways.
   */
  public int probeValues(long[] keys, int count, int[] which, byte[] foundKinds, long[] foundValues)
      throws IOException {
    int found = 0;
    for (int i = 0; i < count; i++) {
      seekStart(keys[i]);
      which[found] = i;
      foundKinds[found] = kinds[index];
      foundValues[found] = values[index];
      found += (int) ((starts[index] - keys[i] - 1) >>> 63);
    }
    return found;
  }

  /**
   * Returns the end of the first hit that starts at or after {@code from} and either passes a test
   * or ends after {@code to}. As for {@link #probe}, neither address may decrease and the cursor
   * must not be moved in other ways. The test must stay the same.
   */
  public long endOfWitness(long from, long to, ValueTest test) throws IOException {
    seekStart(from);
    while (end() <= to && test.test(kinds[index], values[index]) == 0) {
      consume(1);
    }
    return end();
  }

  /** Stands on a hit that a probe has found without the columns. */
  protected final void standOn(long start, long end) {
    index = 0;
    size = 1;
    starts[0] = start;
    ends[0] = end;
  }

  /** Reads all the hits of a new cursor into a summary of their values. */
  public final void summarize(ValueSummary into) throws IOException {
    while (nextBatch()) {
      for (int i = 0; i < size; i++) {
        into.add(kinds[i], values[i]);
      }
    }
  }

  /** Copies the hit at {@code from} in {@code source} to {@code to} in this cursor's columns. */
  protected final void copy(Cursor source, int from, int to) {
    starts[to] = source.starts[from];
    ends[to] = source.ends[from];
    if (valued) {
      kinds[to] = source.kinds[from];
      values[to] = source.values[from];
    }
  }

  private void refill(long minStart, long minEnd) throws IOException {
    long last = starts[size - 1];
    startBefore = last;
    int filled = 0;
    if (last <= horizon && Math.max(minStart, minEnd) < END) {
      long skipped = Math.max(minStart - last, minEnd - ends[size - 1]);
      // At this batch's density, is the skip past more hits than are worth reading through?
      long share = Math.max(0, Math.min(skipped >> readThroughBits, 1L << 50));
      boolean far = size > 1 ? share * (size - 1) > last - starts[0] : skipped > 64;
      wanted = far ? Math.max(MIN_WANTED, wanted >> 1) : Math.min(starts.length, wanted << 1);
      filled = fill(minStart, minEnd);
    }
    index = 0;
    size = Math.max(1, filled);
    if (filled == 0) {
      starts[0] = ends[0] = END;
    }
  }

  /** As {@link #search}, and quicker when the answer is among the first few entries. */
  private static int searchNear(long[] column, int from, int to, long key) {
    if (from + 4 >= to) {
      return search(column, from, to, key);
    }
    if (column[from + 4] < key) {
      return search(column, from + 5, to, key);
    }
    long before =
        ((column[from] - key) >>> 63)
            + ((column[from + 1] - key) >>> 63)
            + ((column[from + 2] - key) >>> 63)
            + ((column[from + 3] - key) >>> 63);
    return from + (int) before;
  }

  /** As {@link #search}, without a loop for the full batches that dense lists give. */
  static int searchBatch(long[] column, int from, int to, long key) {
    if (to - from <= BATCH / 2) {
      return search(column, from, to, key);
    }
    int at = from + ((to - from - 64) & (int) ((column[to - 65] - key) >> 63));
    at += 32 & (int) ((column[at + 31] - key) >> 63);
    at += 16 & (int) ((column[at + 15] - key) >> 63);
    at += 8 & (int) ((column[at + 7] - key) >> 63);
    at += 4 & (int) ((column[at + 3] - key) >> 63);
    at += 2 & (int) ((column[at + 1] - key) >> 63);
    return at + (int) ((column[at] - key) >>> 63);
  }

  /** Returns the first index with an entry of at least {@code key}; the last entry is one. */
  public static int search(long[] column, int from, int to, long key) {
    for (int left = to - from; left > 1; ) {
      int half = left >>> 1;
      from += half & (int) ((column[from + half - 1] - key) >> 63);
      left -= half;
    }
    return from;
  }
}
