package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;

/**
 * {@code A CONTAINING B} where B is the rarer and the spans of A do not overlap: a batch of Bs
 * looks up the one span that could hold each.
 */
final class SurroundingCursor extends NarrowingCursor {
  private final Probe spans;
  private final long[] spanStarts = new long[starts.length];
  private final long[] spanEnds = new long[starts.length];
  private long lastEnd = BEGIN;

  /** The greatest address that {@link #spans} has been probed for. */
  private long probed = BEGIN;

  SurroundingCursor(Probe spans, Cursor witnesses) {
    super(witnesses, false, false);
    this.spans = spans;
  }

  /** No witness before the first span that meets the bounds is of use. */
  @Override
  void bound(long minStart, long minEnd) throws IOException {
    long key = Math.max(minStart, minEnd);
    if (key > spans.end() && key > BEGIN) {
      spanEnds[0] = probed = key;
      spans.find(true, spanEnds, 1, 0, spanStarts, spanEnds);
    }
    skipDriver(spans.start() < minStart ? spans.end() + 1 : spans.start(), BEGIN);
  }

  @Override
  int narrow(int count) throws IOException {
    // A witness that ends before the bound lies in the span that was found for the bound.
    for (int i = 0; i < count && ends[i] < probed; i++) {
      ends[i] = probed;
    }
    spans.find(true, ends, count, 0, spanStarts, spanEnds);
    int kept = 0;
    long taken = lastEnd;
    for (int i = 0; i < count; i++) {
      long end = spanEnds[i];
      // Negative if the span holds the witness and is not the one taken last.
      long fresh = ~(starts[i] - spanStarts[i]) & (taken - end);
      starts[kept] = spanStarts[i];
      ends[kept] = end;
      kept += (int) (fresh >>> 63);
      taken += (end - taken) & (fresh >> 63);
    }
    lastEnd = taken;
    skipDriver(Math.max(taken + 1, spans.start()), BEGIN);
    return kept;
  }
}
