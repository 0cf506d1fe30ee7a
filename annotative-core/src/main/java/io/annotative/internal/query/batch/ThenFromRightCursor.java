package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;

/**
 * {@code A THEN B} where B is the rarer. Each B looks up the last A before it; the first keeps it.
 */
final class ThenFromRightCursor extends NarrowingCursor {
  private final Probe left;
  private final Reach reach;
  private final long[] before = new long[starts.length];
  private final long[] after = new long[starts.length];
  private long floor = BEGIN;

  ThenFromRightCursor(Probe left, Cursor right, Reach reach) {
    super(right, false, false);
    this.left = left;
    this.reach = reach;
  }

  @Override
  void bound(long minStart, long minEnd) {
    floor = Math.max(floor, reach.minStart(minStart, minEnd));
    skipDriver(floor, BEGIN);
  }

  @Override
  int narrow(int count) throws IOException {
    left.findAround(starts, count, 0, reach, before, after);
    long maxLength = reach.maxLength();
    long least = floor;
    long taken = floor - 1;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long start = before[i];
      long end = ends[i];
      starts[kept] = start;
      ends[kept] = end;
      kept += (int) (~((start - least) | (start - taken - 1) | (maxLength - (end - start))) >>> 63);
      taken = start;
    }
    floor = Math.max(least, taken + 1);
    skipDriver(left.exhausted() ? END : left.end() + 1, BEGIN);
    return reach.keepWithinDocuments(starts, ends, kept);
  }
}
