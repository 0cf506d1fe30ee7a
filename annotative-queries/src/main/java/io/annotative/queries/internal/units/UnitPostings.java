package io.annotative.queries.internal.units;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.Values;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A list as postings: each unit is a document with the annotations that lie within it. Positions
 * count from the unit's start, and lengths and values are payloads. There are no offsets.
 */
public class UnitPostings extends PostingsEnum {
  /** How a list's annotations are carried into a unit. */
  public enum Reading {
    /** Unchanged. */
    PLAIN,
    /** Their integer values are addresses, and so count from the unit's start too. */
    LINKS,
    /** One that reaches out of a unit is cut to fit it, and not left out. */
    CLIPPED
  }

  private final Cursor cursor;
  private final Units units;
  private final Reading reading;
  private final long cost;
  private final SpanPayload payload = new SpanPayload();

  // What was read from the cursor and may yet lie in a unit, from head up to tail.
  private long[] starts = new long[8];
  private long[] ends = new long[8];
  private byte[] kinds = new byte[8];
  private long[] values = new long[8];
  private int head;
  private int tail;

  private int doc = -1;

  /** 0 until the document's annotations are read, which a search for documents never asks. */
  private int freq;

  private int at;

  /** Takes over a new cursor. {@code cost} is about the number of documents. */
  public UnitPostings(Cursor cursor, Units units, Reading reading, long cost) {
    this.cursor = cursor;
    this.units = units;
    this.reading = reading;
    this.cost = cost;
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public final int advance(int target) throws IOException {
    for (int unit = target; unit < units.count(); ) {
      long needed = skipTo(units.start(unit));
      if (needed == Cursor.END) {
        break;
      }
      if (needed <= units.end(unit)) {
        freq = 0;
        doc = unit;
        return doc;
      }
      unit = Math.max(unit + 1, units.firstReaching(needed));
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  /** Drops what no unit from here on can hold, and returns how far one must reach for the next. */
  private long skipTo(long start) throws IOException {
    boolean clipped = reading == Reading.CLIPPED;
    while (head < tail && (clipped ? ends : starts)[head] < start) {
      head++;
    }
    if (head < tail) {
      return (clipped ? starts : ends)[head];
    }
    head = tail = 0;
    if (clipped) {
      cursor.seekEnd(start);
    } else {
      cursor.seekStart(start);
    }
    return cursor.exhausted() ? Cursor.END : clipped ? cursor.start() : cursor.end();
  }

  private void gather(long end) throws IOException {
    boolean clipped = reading == Reading.CLIPPED;
    for (; (clipped ? cursor.start() : cursor.end()) <= end; cursor.consume(1)) {
      if (tail == starts.length) {
        makeRoom();
      }
      starts[tail] = cursor.start();
      ends[tail] = cursor.end();
      kinds[tail] = cursor.valued ? cursor.kinds[cursor.index] : Values.NONE;
      values[tail++] = cursor.valued ? cursor.values[cursor.index] : 0;
    }
    int last = tail - 1;
    while ((clipped ? starts : ends)[last] > end) {
      last--;
    }
    freq = last - head + 1;
    at = head - 1;
  }

  private void makeRoom() {
    int limit = head + 2 * (tail - head) + 8;
    starts = Arrays.copyOfRange(starts, head, limit);
    ends = Arrays.copyOfRange(ends, head, limit);
    kinds = Arrays.copyOfRange(kinds, head, limit);
    values = Arrays.copyOfRange(values, head, limit);
    tail -= head;
    head = 0;
  }

  @Override
  public final int freq() throws IOException {
    if (freq == 0) {
      gather(units.end(doc));
    }
    return freq;
  }

  @Override
  public final int nextPosition() throws IOException {
    if (freq == 0) {
      gather(units.end(doc));
    }
    return (int) Math.max(0, starts[++at] - units.start(doc));
  }

  @Override
  public final @Nullable BytesRef getPayload() {
    long base = units.start(doc);
    long length = Math.min(ends[at], units.end(doc)) - Math.max(starts[at], base);
    boolean link = reading == Reading.LINKS && kinds[at] == Values.LONG;
    return payload.write((int) length, kinds[at], link ? values[at] - base : values[at]);
  }

  @Override
  public final int startOffset() {
    return -1;
  }

  @Override
  public final int endOffset() {
    return -1;
  }

  @Override
  public final long cost() {
    return cost;
  }
}
