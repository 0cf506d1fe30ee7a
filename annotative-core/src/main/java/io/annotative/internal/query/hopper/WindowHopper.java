package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.internal.query.plan.Plan;

/** The windows of one width. */
final class WindowHopper extends OperatorHopper {
  private final Plan.Windows plan;
  private final long length;

  WindowHopper(Plan.Windows plan) {
    this.plan = plan;
    this.length = plan.shape().maxWidth() - 1;
  }

  @Override
  Annotation firstStarting(Direction direction, long k) {
    boolean forward = direction == Direction.FORWARD;
    long start = Math.max(k, forward ? plan.first() : -(plan.last() + length));
    long last = forward ? plan.last() : -(plan.first() + length);
    return start > last ? direction.none() : direction.interval(start, start + length);
  }

  @Override
  Annotation firstEnding(Direction direction, long k) {
    return firstStarting(direction, k - length);
  }
}
