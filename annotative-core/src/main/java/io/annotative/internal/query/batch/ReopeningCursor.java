package io.annotative.internal.query.batch;

import io.annotative.internal.Tasks;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * Keeps a few of a step's hits in place of its cursors, and opens those again for the next few.
 * That takes a twentieth of a phrase's memory, for plans with many thousands of steps.
 */
final class ReopeningCursor extends Cursor {
  static final int CAPACITY = 32;

  private final Tasks.Task<Cursor> opener;
  private long next = BEGIN;

  ReopeningCursor(Shape shape, boolean valued, Tasks.Task<Cursor> opener) {
    super(Math.min(CAPACITY, shape.estimate()), shape.points(), valued);
    this.opener = opener;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    if (next == END) {
      return 0;
    }
    Cursor hits = opener.call();
    hits.seek(Math.max(next, minStart), minEnd);
    int count = 0;
    for (; count < starts.length && !hits.exhausted(); hits.consume(1)) {
      copy(hits, hits.index, count++);
    }
    next = hits.start();
    return count;
  }
}
