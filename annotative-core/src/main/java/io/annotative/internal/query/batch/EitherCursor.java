package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * {@code A OR B}. Hits are merged by end, inner before outer and left before right; one that starts
 * no later than the one before contains it, and is dropped.
 */
final class EitherCursor extends Cursor {
  private final Cursor left;
  private final Cursor right;
  private final Reach reach;
  private long lastStart = BEGIN;

  EitherCursor(Shape shape, Cursor left, Cursor right, Reach reach) {
    super(shape.estimate(), shape.points(), left.valued || right.valued);
    this.left = left;
    this.right = right;
    this.reach = reach;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    long from = reach.minStart(minStart, minEnd);
    left.seekStart(from);
    right.seekStart(from);
    int count = 0;
    while (count < wanted) {
      boolean leftFirst =
          left.end() != right.end() ? left.end() < right.end() : left.start() >= right.start();
      Cursor next = leftFirst ? left : right;
      if (next.exhausted()) {
        break;
      }
      if (next.start() > lastStart) {
        lastStart = next.start();
        copy(next, next.index, count++);
      }
      next.consume(1);
    }
    return count;
  }
}
