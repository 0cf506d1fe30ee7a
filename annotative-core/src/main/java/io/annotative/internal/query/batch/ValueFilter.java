package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.plan.HitTest;

/** Keeps the hits whose value passes a comparison. */
final class ValueFilter extends NarrowingCursor {
  private final ValuePredicate predicate;

  ValueFilter(Cursor operand, HitTest.ValueIs test) {
    super(operand);
    this.predicate = new ValuePredicate(test);
  }

  @Override
  int narrow(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int passed = predicate.test(kinds[i], values[i]);
      move(i, kept);
      kept += passed;
    }
    return kept;
  }
}
