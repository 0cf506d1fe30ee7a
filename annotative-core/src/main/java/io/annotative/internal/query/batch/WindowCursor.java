package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.plan.Plan;

/** Lists windows, for the queries in which one is more than a bound on width. */
final class WindowCursor extends Cursor {
  private final long length;
  private final long last;
  private long next;

  WindowCursor(Plan.Windows plan) {
    super(BATCH, plan.shape().points(), false);
    this.length = plan.shape().maxWidth() - 1;
    this.last = plan.last();
    this.next = plan.first();
  }

  @Override
  protected int fill(long minStart, long minEnd) {
    next = Math.max(next, Math.max(minStart, minEnd - length));
    int count = 0;
    for (; count < wanted && next <= last; count++, next++) {
      starts[count] = next;
      ends[count] = next + length;
    }
    return count;
  }

  @Override
  protected void approach(long end) {
    next = Math.max(next, Math.min(last, end - 1 - length));
  }
}
