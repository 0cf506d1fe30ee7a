package io.annotative.queries.internal.postings;

import io.annotative.internal.query.plan.HitTest;
import java.io.IOException;

/** Keeps the hits whose width lies in a range. */
final class WidthStep extends Step {
  private final Step operand;
  private final HitTest.Width range;

  WidthStep(Step operand, HitTest.Width range) {
    this.operand = operand;
    this.range = range;
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    boolean cut = operand.find(doc, horizon);
    reserve(operand.size);
    size = 0;
    for (int i = 0; i < operand.size; i++) {
      long width = operand.ends[i] - operand.starts[i] + 1;
      starts[size] = operand.starts[i];
      ends[size] = operand.ends[i];
      size += width >= range.min() && width <= range.max() ? 1 : 0;
    }
    return cut;
  }

  @Override
  long mostHits(int doc) throws IOException {
    return operand.mostHits(doc);
  }
}
