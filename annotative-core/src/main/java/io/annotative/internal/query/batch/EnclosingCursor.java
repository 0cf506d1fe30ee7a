package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.SpanBitmap;

/** {@code A CONTAINING B} where A is a bitmap: each B is replaced by the span around it. */
final class EnclosingCursor extends NarrowingCursor {
  private final SpanBitmap spans;
  private final long maxLength;
  private long lastEnd = BEGIN;

  /** Keeps the compiler from dropping the reads that only fetch. */
  long touched;

  EnclosingCursor(SpanBitmap spans, long maxWidth, Cursor witnesses) {
    super(witnesses, false, false);
    this.spans = spans;
    this.maxLength = maxWidth - 1;
  }

  @Override
  void bound(long minStart, long minEnd) {
    skipDriver(Math.max(Math.max(minStart, minEnd - maxLength), spans.first()), BEGIN);
  }

  @Override
  int narrow(int count) {
    if (starts[count - 1] > spans.last()) {
      count = Cursor.search(starts, 0, count, spans.last() + 1);
      skipDriver(END, BEGIN);
    }
    touched = spans.touch(starts, count);
    int kept = 0;
    long taken = lastEnd;
    for (int i = 0; i < count; i++) {
      long start = spans.startUpTo(starts[i]);
      long end = spans.endOf(start);
      // Negative if the span holds the witness and is not the one taken last.
      long fresh = ~(end - ends[i]) & (taken - end);
      starts[kept] = start;
      ends[kept] = end;
      kept += (int) (fresh >>> 63);
      taken += (end - taken) & (fresh >> 63);
    }
    lastEnd = taken;
    skipDriver(taken + 1, BEGIN);
    return kept;
  }
}
