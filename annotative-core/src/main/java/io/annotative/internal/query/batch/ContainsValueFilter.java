package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.query.plan.HitTest;
import java.io.IOException;

/**
 * {@code A CONTAINING B > 5} where A is much the rarer. Only the Bs inside an A are tested, where a
 * {@link ValueFilter} would read on from each A until some value passed.
 */
final class ContainsValueFilter extends NarrowingCursor {
  private final boolean negated;
  private final Probe right;
  private final ValuePredicate predicate;

  ContainsValueFilter(Cursor left, boolean negated, Probe right, HitTest.ValueIs test) {
    super(left);
    this.negated = negated;
    this.right = right;
    this.predicate = new ValuePredicate(test);
  }

  @Override
  int narrow(int count) throws IOException {
    int kept = 0;
    long end = BEGIN;
    for (int i = 0; i < count; i++) {
      end = right.endOfWitness(starts[i], ends[i], predicate);
      if ((end <= ends[i]) != negated) {
        move(i, kept++);
      }
    }
    if (!negated) {
      skipDriver(BEGIN, end);
    }
    return kept;
  }
}
