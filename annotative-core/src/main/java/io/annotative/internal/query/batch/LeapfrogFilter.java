package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.plan.Plan;
import java.io.IOException;

/** A filter with fewer witnesses than hits: each side skips to where the other stands. */
final class LeapfrogFilter extends Cursor {
  private final Plan.Relation relation;
  private final Cursor left;
  private final Cursor right;

  LeapfrogFilter(Plan.Filter plan, Cursor left, Cursor right) {
    super(plan.shape().estimate(), left.starts == left.ends, left.valued);
    this.relation = plan.relation();
    this.left = left;
    this.right = right;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    left.seek(minStart, minEnd);
    return switch (relation) {
      case IN -> in();
      case CONTAINING -> containing();
      case OVERLAPPING -> overlapping();
      case NEAR -> throw new AssertionError("NEAR is always driven by its left operand");
    };
  }

  private int in() throws IOException {
    int count = 0;
    while (count < wanted && !left.exhausted()) {
      right.seekEnd(left.end());
      left.seekStart(right.start());
      count = takeWhile(left.ends, right.end(), count);
    }
    return count;
  }

  private int containing() throws IOException {
    int count = 0;
    while (count < wanted && !left.exhausted()) {
      right.seekStart(left.start());
      left.seekEnd(right.end());
      count = takeWhile(left.starts, right.start(), count);
    }
    return count;
  }

  private int overlapping() throws IOException {
    int count = 0;
    while (count < wanted && !left.exhausted()) {
      right.seekEnd(left.start());
      left.seekEnd(right.start());
      count = takeWhile(left.starts, right.end(), count);
    }
    return count;
  }

  /** Takes the hits of the left's batch that are at most {@code limit} in one of its columns. */
  private int takeWhile(long[] column, long limit, int count) throws IOException {
    int from = left.index;
    int at = from;
    int stop = limit == END ? from : Math.min(left.size, from + starts.length - count);
    while (at < stop && column[at] <= limit) {
      copy(left, at++, count++);
    }
    left.consume(at - from);
    return count;
  }
}
