package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;

/**
 * {@code A THEN B} where A is the rarer. Each A looks up the first B after it, and is dropped if
 * the next A also ends before that B. In "load test load ship", only the second "load" keeps
 * "ship".
 */
final class ThenFromLeftCursor extends NarrowingCursor {
  private final Cursor left;
  private final Probe right;
  private final Reach reach;
  private final long[] rightStarts = new long[starts.length];
  private final long[] rightEnds = new long[starts.length];

  ThenFromLeftCursor(Cursor left, Probe right, Reach reach) {
    super(left, false, false);
    this.left = left;
    this.right = right;
    this.reach = reach;
  }

  @Override
  void bound(long minStart, long minEnd) {
    skipDriver(reach.minStart(minStart, minEnd), BEGIN);
  }

  @Override
  int narrow(int count) throws IOException {
    right.find(false, ends, count, 1, rightStarts, rightEnds);
    long maxLength = reach.maxLength();
    int last = count - 1;
    int kept = 0;
    for (int i = 0; i < last; i++) {
      long start = starts[i];
      long end = rightEnds[i];
      starts[kept] = start;
      ends[kept] = end;
      kept += (int) ((~(maxLength - (end - start)) & (end - rightEnds[i + 1])) >>> 63);
    }
    if (right.exhausted()) {
      skipDriver(END, BEGIN);
    } else if (rightEnds[last] - starts[last] > maxLength) {
      skipDriver(rightEnds[last] - maxLength, BEGIN);
    } else {
      left.seekStart(starts[last] + 1);
      starts[kept] = starts[last];
      ends[kept] = rightEnds[last];
      kept += left.end() < rightStarts[last] ? 0 : 1;
    }
    return reach.keepWithinDocuments(starts, ends, kept);
  }
}
