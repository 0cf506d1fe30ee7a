package io.annotative.internal.format.v1;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.ValueTest;
import org.apache.lucene.util.LongsRef;

/**
 * Finds addresses in a block of spans that do not overlap, such as one field of many records. It
 * reads the lengths and values of only the spans that it finds. Where starts are coded as gaps, it
 * decodes every fourth, and the others as they are needed; otherwise it searches them in place. For
 * many addresses, it decodes the block and walks through it.
 */
final class SpanSearch {
  private static final int MARKS = BlockWriter.SIZE / 4;

  private final BlockReader block;
  private final long[] marks = new long[BlockWriter.SIZE];
  private long[] ends = LongsRef.EMPTY_LONGS;
  private boolean many;
  private boolean everyStart;
  private int count;
  private long lastStart;

  // The span that was found, and the start before it, or its own if it is the first.
  private int number;
  private long start;
  private long previous;

  // Room for one value.
  private final byte[] kind = new byte[1];
  private final long[] bits = new long[1];

  SpanSearch(BlockReader block) {
    this.block = block;
  }

  /** Prepares for the block that has just been opened, in which many or few will be sought. */
  void open(long lastStart, boolean many) {
    this.lastStart = lastStart;
    this.count = block.remaining();
    this.many = many;
    this.everyStart = false;
    if (many || (block.startsAreGaps() && !block.decodeEveryFourthStart(marks, MARKS))) {
      decodeEveryStart();
    }
    if (many) {
      ends = ends.length > 0 ? ends : new long[BlockWriter.SIZE];
      block.decodeEnds(count, marks, ends);
    }
  }

  private void decodeEveryStart() {
    block.decodeStarts(count, marks);
    everyStart = true;
  }

  /** As {@link Probe#find}, for the keys from {@code i} on up to a limit in the block. */
  int probe(
      boolean byEnd,
      long[] keys,
      int i,
      int keyCount,
      long offset,
      long limit,
      long[] foundStarts,
      long[] foundEnds) {
    if (many) {
      long[] column = byEnd ? ends : marks;
      int at = Cursor.search(column, 0, count, keys[i] + offset);
      for (long key; i < keyCount && (key = keys[i] + offset) <= limit; i++) {
        while (column[at] < key) {
          at++;
        }
        foundStarts[i] = marks[at];
        foundEnds[i] = ends[at];
      }
      return i;
    }
    for (long key; i < keyCount && (key = keys[i] + offset) <= limit; i++) {
      find(Math.min(key, lastStart));
      long found = start;
      long end = found + block.length(number);
      if (byEnd) {
        long previousEnd = previous + block.length(Math.max(0, number - 1));
        long reaches = ~((previousEnd - key) >> 63);
        found += (previous - found) & reaches;
        end += (previousEnd - end) & reaches;
      }
      foundStarts[i] = found;
      foundEnds[i] = end;
    }
    return i;
  }

  /** As {@link Probe#endOfWitness}, within the block. Some start must reach {@code from}. */
  long endOfWitness(long from, long to, ValueTest test) {
    if (!everyStart && !block.startsAreGaps()) {
      decodeEveryStart();
    }
    for (find(from); ; number++) {
      long end = start + block.length(number);
      if (end > to) {
        return end;
      }
      block.value(number, kind, bits, 0);
      if (test.test(kind[0], bits[0]) != 0) {
        return end;
      }
      if (number + 1 == count) {
        return Cursor.END;
      }
      start = everyStart ? marks[number + 1] : start + block.gap(block.fourGaps(number), 0);
    }
  }

  /** Finds the first start from {@code key} on. */
  private void find(long key) {
    long[] at = marks;
    if (everyStart) {
      number = Cursor.searchBatch(at, 0, count, key);
      start = at[number];
      previous = at[Math.max(0, number - 1)];
      return;
    }
    if (!block.startsAreGaps()) {
      number = block.findStart(key, at);
      previous = at[0];
      start = at[1];
      return;
    }
    // Masks take the place of branches, which could not be predicted.
    int mark = 16 & (int) ((at[16] - key) >> 63);
    mark += 8 & (int) ((at[mark + 8] - key) >> 63);
    mark += 4 & (int) ((at[mark + 4] - key) >> 63);
    mark += 2 & (int) ((at[mark + 2] - key) >> 63);
    mark += 1 & (int) ((at[mark + 1] - key) >> 63);
    long gaps = block.fourGaps(4 * mark);
    long gap0 = block.gap(gaps, 0);
    long gap1 = block.gap(gaps, 1);
    long gap2 = block.gap(gaps, 2);
    long base = at[mark];
    // Each is all ones if that many gaps from the mark fall short of the key.
    long short0 = (base - key) >> 63;
    long short1 = (base + gap0 - key) >> 63;
    long short2 = (base + gap0 + gap1 - key) >> 63;
    long short3 = (base + gap0 + gap1 + gap2 - key) >> 63;
    number = 4 * mark - (int) (short0 + short1 + short2 + short3);
    previous = base + (gap0 & short1) + (gap1 & short2) + (gap2 & short3);
    start =
        base + (gap0 & short0) + (gap1 & short1) + (gap2 & short2) + (block.gap(gaps, 3) & short3);
  }
}
