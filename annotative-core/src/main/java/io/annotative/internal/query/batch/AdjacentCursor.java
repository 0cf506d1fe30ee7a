package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * {@code NEXT} over operands of any width. The rarest one's hits grow outwards, an operand at a
 * time. In a list that never nests, at most one hit starts, or ends, at a given address.
 */
final class AdjacentCursor extends NarrowingCursor {
  /** The operands before the driver, then those after it. */
  private final Probe[] others;

  private final int driver;
  private final long widthAfter;
  private final long[] foundStarts = new long[starts.length];
  private final long[] foundEnds = new long[starts.length];

  AdjacentCursor(Cursor driving, Probe[] others, Shape[] shapes, int driver) {
    super(driving, false, false);
    this.others = others;
    this.driver = driver;
    long width = 0;
    for (int i = driver + 1; i < shapes.length; i++) {
      width = Math.min(Shape.UNBOUNDED, width + shapes[i].maxWidth());
    }
    this.widthAfter = width;
  }

  @Override
  void bound(long minStart, long minEnd) {
    skipDriver(minStart, minEnd - widthAfter);
  }

  @Override
  int narrow(int count) throws IOException {
    for (int o = driver; o < others.length && count > 0; o++) {
      others[o].find(false, ends, count, 1, foundStarts, foundEnds);
      count = keepTouching(ends, foundStarts, starts, foundEnds, count);
      skipDriver(others[o].exhausted() ? END : BEGIN, BEGIN);
    }
    for (int o = driver - 1; o >= 0 && count > 0; o--) {
      others[o].find(true, starts, count, -1, foundStarts, foundEnds);
      count = keepTouching(foundEnds, starts, foundStarts, ends, count);
      skipDriver(others[o].exhausted() ? END : BEGIN, BEGIN);
    }
    return count;
  }

  private int keepTouching(
      long[] leftEnds, long[] rightStarts, long[] newStarts, long[] newEnds, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      boolean touching = leftEnds[i] + 1 == rightStarts[i];
      starts[kept] = newStarts[i];
      ends[kept] = newEnds[i];
      kept += touching ? 1 : 0;
    }
    return kept;
  }
}
