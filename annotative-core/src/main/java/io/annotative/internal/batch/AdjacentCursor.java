package io.annotative.internal.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;

/**
 * {@code NEXT} over operands of any width. The rarest one's hits grow outwards, an operand at a
 * time. In a list that never nests, at most one hit starts, or ends, at a given address.
 */
final class AdjacentCursor extends NarrowingCursor {
  private final Cursor[] operands;
  private final int driver;
  private final long widthAfter;
  private final long[] foundStarts = new long[starts.length];
  private final long[] foundEnds = new long[starts.length];

  AdjacentCursor(Cursor[] operands, Shape[] shapes, int driver) {
    super(operands[driver], false, false);
    this.operands = operands;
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
    for (int o = driver + 1; o < operands.length && count > 0; o++) {
      operands[o].probe(false, ends, count, 1, foundStarts, foundEnds);
      count = keepTouching(ends, foundStarts, starts, foundEnds, count);
      skipDriver(operands[o].exhausted() ? END : BEGIN, BEGIN);
    }
    for (int o = driver - 1; o >= 0 && count > 0; o--) {
      operands[o].probe(true, starts, count, -1, foundStarts, foundEnds);
      count = keepTouching(foundEnds, starts, foundStarts, ends, count);
      skipDriver(operands[o].exhausted() ? END : BEGIN, BEGIN);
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
