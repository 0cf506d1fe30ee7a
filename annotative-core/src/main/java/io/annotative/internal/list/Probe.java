package io.annotative.internal.list;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Looks addresses up in a list, a batch of keys at a time. The searches of a batch do not depend on
 * each other and have no branches, so the processor overlaps them.
 *
 * <p>A probe serves one of its five kinds of look-up for all its life, and belongs to one thread.
 * Keys never decrease, within a call or from one call to the next, and a call has at least one.
 * Past the last hit, every look-up finds a hit at {@link Cursor#END}.
 *
 * <p>The methods here search the batches of a cursor. An encoding overrides those that it can
 * answer without decoding.
 */
public abstract class Probe {
  /** Says how far back from an address a hit can still matter. */
  public interface Lookback {
    /** Returns the least start that matters to anything that ends at or after {@code end}. */
    long lowest(long end);
  }

  private @Nullable Cursor batches;
  private long start = -Cursor.END;
  private long end = -Cursor.END;

  /** Returns a probe that takes over a new cursor. */
  public static Probe over(Cursor cursor) {
    return new Probe() {
      @Override
      protected Cursor open() {
        return cursor;
      }
    };
  }

  /** Returns a new cursor over the same hits. It is called at most once. */
  protected abstract Cursor open() throws IOException;

  private Cursor batches() throws IOException {
    if (batches == null) {
      batches = open();
    }
    return batches;
  }

  /** Returns the start of the hit that the last key found, or at first one before all addresses. */
  public final long start() {
    return start;
  }

  /** Returns its end. */
  public final long end() {
    return end;
  }

  public final boolean exhausted() {
    return start == Cursor.END;
  }

  /** Notes the hit that the last key found. */
  protected final void standOn(long start, long end) {
    this.start = start;
    this.end = end;
  }

  /**
   * Notes, for each of {@code keys[0..count) + offset}, the first hit that starts (or ends) at or
   * after it.
   */
  public void find(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    Cursor hits = batches();
    long[] starts = hits.starts;
    long[] ends = hits.ends;
    long[] column = byEnd ? ends : starts;
    for (int i = 0; i < count; ) {
      long key = keys[i] + offset;
      while (column[hits.size - 1] < key) {
        hits.refill(byEnd ? Cursor.BEGIN : key, byEnd ? key : Cursor.BEGIN);
      }
      long last = column[hits.size - 1];
      int from = hits.index;
      int to = hits.size;
      int found;
      do {
        found = Cursor.searchBatch(column, from, to, key);
        foundStarts[i] = starts[found];
        foundEnds[i] = ends[found];
      } while (++i < count && (key = keys[i] + offset) <= last);
      hits.index = found;
    }
    standOn(hits.start(), hits.end());
  }

  /**
   * As {@link #find} by end, but notes two starts for each key: of the hit found, and of the one
   * before it. If that starts before the key's lookback, some earlier address may stand in for it.
   *
   * <p>Take points 3, 8, 20 and 31 in batches of two, the keys 9 and 40, and a lookback of 5. Key 9
   * lies past the first batch, whose 8 is within its lookback, so the next batch is read with no
   * skip: 8 is before and 20 is found. For key 40 nothing before 35 matters, so the cursor may leap
   * to there. It finds the end, with 31 before it, though a point at 33 would have been passed
   * unseen.
   */
  public void findAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    Cursor hits = batches();
    long[] starts = hits.starts;
    long[] ends = hits.ends;
    for (int i = 0; i < count; ) {
      long key = keys[i] + offset;
      while (ends[hits.size - 1] < key) {
        long lowest = lookback.lowest(keys[i]);
        if (lowest <= starts[hits.size - 1]) {
          hits.approach(key);
        }
        hits.refill(lowest, Cursor.BEGIN);
      }
      long last = ends[hits.size - 1];
      int from = hits.index;
      int to = hits.size;
      int at;
      do {
        at = Cursor.searchBatch(ends, from, to, key);
        before[i] = at == 0 ? hits.startBefore : starts[at - 1];
        found[i] = starts[at];
      } while (++i < count && (key = keys[i] + offset) <= last);
      hits.index = at;
    }
    standOn(hits.start(), hits.end());
  }

  /**
   * As {@link #find} by start, for a caller that only asks whether a hit starts at each key. If
   * none does, the address noted is after the key but may fall short of the next hit, and so may
   * {@link #start}.
   */
  public void findExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    find(false, keys, count, offset, found, scratch);
  }

  /**
   * Finds those of {@code keys[0..count)} at which a hit starts. For each it notes the key's index
   * and the hit's value, and it returns how many there are. It leaves {@link #start} as it was.
   */
  public int findValues(long[] keys, int count, int[] which, byte[] foundKinds, long[] foundValues)
      throws IOException {
    Cursor hits = batches();
    int found = 0;
    for (int i = 0; i < count; i++) {
      hits.seekStart(keys[i]);
      which[found] = i;
      foundKinds[found] = hits.kinds[hits.index];
      foundValues[found] = hits.values[hits.index];
      found += (int) ((hits.start() - keys[i] - 1) >>> 63);
    }
    return found;
  }

  /**
   * Returns the end of the first hit that starts at or after {@code from} and either passes a test
   * or ends after {@code to}. Neither address may decrease, and the test must stay the same. It
   * leaves {@link #start} as it was.
   */
  public long endOfWitness(long from, long to, ValueTest test) throws IOException {
    Cursor hits = batches();
    hits.seekStart(from);
    while (hits.end() <= to && test.test(hits.kinds[hits.index], hits.values[hits.index]) == 0) {
      hits.consume(1);
    }
    return hits.end();
  }
}
