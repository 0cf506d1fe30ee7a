package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.plan.HitTest;

/** Keeps the hits whose width lies in a range. */
final class WidthFilter extends NarrowingCursor {
  private final long minLength;
  private final long maxLength;

  WidthFilter(Cursor operand, HitTest.Width test) {
    super(operand);
    this.minLength = test.min() - 1;
    this.maxLength = test.max() - 1;
  }

  @Override
  int narrow(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long length = ends[i] - starts[i];
      move(i, kept);
      kept += (int) (~((length - minLength) | (maxLength - length)) >>> 63);
    }
    return kept;
  }
}
