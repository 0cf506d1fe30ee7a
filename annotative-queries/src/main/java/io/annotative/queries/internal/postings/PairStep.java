package io.annotative.queries.internal.postings;

import io.annotative.internal.query.plan.Plan;
import java.io.IOException;

/** {@code A AND B} or {@code A THEN B}, less the hits that are too wide. */
final class PairStep extends Step {
  private final Step left;
  private final Step right;
  private final boolean ordered;
  private final long maxLength;
  private final boolean leftFirst;

  PairStep(Plan.Pair plan, Step left, Step right) {
    this.left = left;
    this.right = right;
    this.ordered = plan.join() == Plan.Join.THEN;
    this.maxLength = plan.shape().maxWidth() - 1;
    this.leftFirst = plan.left().shape().estimate() <= plan.right().shape().estimate();
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    size = 0;
    Step rarer = leftFirst ? left : right;
    boolean cut = rarer.find(doc, horizon);
    if (rarer.size > 0) {
      long reach = rarer.starts[rarer.size - 1] + (ordered && !leftFirst ? 0 : maxLength);
      cut |= (leftFirst ? right : left).findUpTo(doc, horizon, reach);
      reserve(left.size + right.size);
      if (ordered) {
        inOrder();
      } else {
        inAnyOrder();
      }
    }
    return cut;
  }

  /** Each B takes the last A before it, unless an earlier B has. */
  private void inOrder() {
    int before = 0;
    for (int j = 0; j < right.size && before < left.size; j++) {
      int taken = before;
      while (before < left.size && left.ends[before] < right.starts[j]) {
        before++;
      }
      if (before > taken) {
        add(left.starts[before - 1], right.ends[j]);
      }
    }
  }

  /**
   * At each end, the latest A and the latest B make an interval, which is minimal if its start is
   * new.
   */
  private void inAnyOrder() {
    long leftStart = -1;
    long rightStart = -1;
    long lastStart = -1;
    for (int i = 0, j = 0; i < left.size || j < right.size; ) {
      long leftEnd = i < left.size ? left.ends[i] : Long.MAX_VALUE;
      long rightEnd = j < right.size ? right.ends[j] : Long.MAX_VALUE;
      if (leftEnd <= rightEnd) {
        leftStart = left.starts[i++];
      }
      if (rightEnd <= leftEnd) {
        rightStart = right.starts[j++];
      }
      long start = Math.min(leftStart, rightStart);
      if (start > lastStart) {
        lastStart = start;
        add(start, Math.min(leftEnd, rightEnd));
      }
    }
  }

  private void add(long start, long end) {
    starts[size] = start;
    ends[size] = end;
    size += (int) (~(maxLength - (end - start)) >>> 63);
  }

  @Override
  long mostHits(int doc) throws IOException {
    long a = left.mostHits(doc);
    long b = right.mostHits(doc);
    return ordered ? Math.min(a, b) : a + b;
  }
}
