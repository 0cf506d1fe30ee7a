package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.Shape;
import java.io.IOException;
import java.util.Arrays;

/**
 * {@code NEXT} over operands of fixed width, such as a phrase's words. Each lies at a known offset
 * from the hit's start, so the rarest proposes starts and the others, rarest first, strike them
 * out.
 */
final class PhraseCursor extends NarrowingCursor {
  private final Probe[] others;
  private final long[] offsets;
  private final long driverOffset;
  private final long length;
  private final long[] found = new long[starts.length];
  private final long[] foundEnds = new long[starts.length];

  /** {@code probes} has the operands before the driver, then those after it. */
  PhraseCursor(Cursor driving, Probe[] probes, Shape[] shapes, int driver) {
    super(driving, false, false);
    this.others = new Probe[probes.length];
    this.offsets = new long[probes.length];
    long[] before = new long[shapes.length + 1];
    // Each is an estimate above an operand's index, of which a plan has fewer than 2^20.
    long[] order = new long[probes.length];
    for (int i = 0; i < shapes.length; i++) {
      before[i + 1] = before[i] + shapes[i].minWidth();
      if (i != driver) {
        order[i < driver ? i : i - 1] = (Math.min(1L << 40, shapes[i].estimate()) << 20) | i;
      }
    }
    Arrays.sort(order);
    this.driverOffset = before[driver];
    this.length = before[shapes.length] - 1;
    for (int i = 0; i < others.length; i++) {
      int operand = (int) order[i] & ((1 << 20) - 1);
      others[i] = probes[operand < driver ? operand : operand - 1];
      offsets[i] = before[operand] - driverOffset;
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
      others[o].findExactly(starts, count, offset, found, foundEnds);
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
