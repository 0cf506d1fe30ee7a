package io.annotative.internal.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * {@code NEXT} over operands of fixed width, such as a phrase's words. Each lies at a known offset
 * from the hit's start, so the rarest proposes starts and the others, rarest first, strike them
 * out.
 */
final class PhraseCursor extends NarrowingCursor {
  private final Cursor[] others;
  private final long[] offsets;
  private final long driverOffset;
  private final long length;
  private final long[] found = new long[starts.length];
  private final long[] foundEnds = new long[starts.length];

  PhraseCursor(Cursor[] operands, Shape[] shapes, int driver) {
    super(operands[driver], false, false);
    long[] before = new long[operands.length + 1];
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < operands.length; i++) {
      before[i + 1] = before[i] + shapes[i].minWidth();
      if (i != driver) {
        order.add(i);
      }
    }
    order.sort(Comparator.comparingLong(i -> shapes[i].estimate()));
    this.driverOffset = before[driver];
    this.length = before[operands.length] - 1;
    this.others = new Cursor[order.size()];
    this.offsets = new long[order.size()];
    for (int i = 0; i < others.length; i++) {
      others[i] = operands[order.get(i)];
      offsets[i] = before[order.get(i)] - driverOffset;
    }
  }

  @Override
  void bound(long minStart, long minEnd) {
    skipDriver(Math.max(minStart, minEnd - length) + driverOffset, BEGIN);
  }

  @Override
  int narrow(int count) throws IOException {
    for (int o = 0; o < others.length && count > 0; o++) {
      long offset = offsets[o];
      others[o].probeExactly(starts, count, offset, found, foundEnds);
      skipDriver(others[o].exhausted() ? END : others[o].start() - offset, BEGIN);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        long start = starts[i];
        starts[kept] = start;
        kept += (int) ((found[i] - offset - start - 1) >>> 63);
      }
      count = kept;
    }
    for (int i = 0; i < count; i++) {
      starts[i] -= driverOffset;
      ends[i] = starts[i] + length;
    }
    return count;
  }
}
