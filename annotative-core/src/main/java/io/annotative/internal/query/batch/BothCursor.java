package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * {@code A AND B}. One operand is <em>behind</em>: its latest hit starts first, and so fixes the
 * start. The next minimal interval can only end with that operand's next hit, and of the other's
 * hits up to there only the last counts. In "a b b a", the hits are "a b" and "b a".
 */
final class BothCursor extends Cursor {
  private final Reach reach;
  private Cursor behind;
  private Cursor ahead;
  private long aheadStart = BEGIN;
  private long floor = BEGIN + 1;

  BothCursor(Shape shape, Cursor left, Cursor right, Reach reach) {
    super(4 * shape.estimate(), false, false);
    this.behind = left;
    this.ahead = right;
    this.reach = reach;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    floor = Math.max(floor, reach.minStart(minStart, minEnd));
    behind.seekStart(floor);
    int count = 0;
    while (count < wanted && !behind.exhausted()) {
      long behindStart = behind.start();
      long end = behind.end();
      long lowest = Math.max(floor, reach.lowest(end));
      ahead.seekStart(lowest);
      aheadStart = ahead.passEndsBefore(end + 1, aheadStart);
      long start = Math.min(behindStart, aheadStart);
      if (start >= lowest && reach.allows(start, end)) {
        starts[count] = start;
        ends[count++] = end;
        floor = start + 1;
      }
      behind.consume(1);
      if (behindStart > aheadStart) {
        Cursor overtaken = ahead;
        ahead = behind;
        behind = overtaken;
        aheadStart = behindStart;
      }
    }
    return count;
  }
}
