package io.annotative.internal.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * {@code A THEN B}. The first B after the next A gives a hit's end, and the last A before that B
 * its start. In "load test load ship", {@code load THEN ship} goes from the first "load" to "ship"
 * and back to the second.
 */
final class ThenCursor extends Cursor {
  private final Cursor left;
  private final Cursor right;
  private final Reach reach;

  ThenCursor(Shape shape, Cursor left, Cursor right, Reach reach) {
    super(4 * shape.estimate(), false, false);
    this.left = left;
    this.right = right;
    this.reach = reach;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    left.seekStart(reach.minStart(minStart, minEnd));
    int count = 0;
    while (count < wanted && !left.exhausted()) {
      right.seekStart(left.end() + 1);
      if (right.exhausted()) {
        break;
      }
      long end = right.end();
      left.seekStart(reach.lowest(end));
      long start = left.passEndsBefore(right.start(), BEGIN);
      if (start != BEGIN && reach.allows(start, end)) {
        starts[count] = start;
        ends[count++] = end;
      }
    }
    return count;
  }
}
