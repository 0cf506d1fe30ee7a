package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/**
 * The minimal intervals that solve some condition. All four methods follow from the earliest end of
 * a solution that starts at or after k, taken forwards and backwards.
 */
abstract class CombiningHopper extends OperatorHopper {
  /** Returns the least end of a solution that starts at or after k, or {@link Cursor#END}. */
  abstract long earliestEnd(Direction direction, long k) throws IOException;

  /** Gives a hit its value. */
  Annotation valued(Annotation hit) throws IOException {
    return hit;
  }

  @Override
  final Annotation firstStarting(Direction direction, long k) throws IOException {
    long end = earliestEnd(direction, k);
    if (end == Cursor.END) {
      return direction.none();
    }
    return valued(direction.interval(-earliestEnd(direction.opposite(), -end), end));
  }

  @Override
  final Annotation firstEnding(Direction direction, long k) throws IOException {
    long latestStartBefore = -earliestEnd(direction.opposite(), 1 - k);
    return direction.tau(this, latestStartBefore + 1);
  }
}
