package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.query.plan.Plan;
import java.io.IOException;

/** {@code AND}, {@code OR} or {@code THEN} over two hoppers. */
final class PairHopper extends CombiningHopper {
  private final Plan.Pair plan;
  private final Hopper left;
  private final Hopper right;

  PairHopper(Plan.Pair plan, Hopper left, Hopper right) {
    this.plan = plan;
    this.left = left;
    this.right = right;
  }

  @Override
  long earliestEnd(Direction d, long k) throws IOException {
    long first = d.end(d.tau(d == Direction.FORWARD ? left : right, k));
    Hopper second = d == Direction.FORWARD ? right : left;
    return switch (plan.join()) {
      case AND -> Math.max(first, d.end(d.tau(second, k)));
      case OR -> Math.min(first, d.end(d.tau(second, k)));
      case THEN -> d.end(d.tau(second, first + 1));
    };
  }

  @Override
  Annotation valued(Annotation hit) throws IOException {
    if (!plan.shape().valued()) {
      return hit;
    }
    Annotation fromLeft = left.tau(hit.start());
    return hit.contains(fromLeft) ? fromLeft : right.tau(hit.start());
  }
}
