package io.annotative.internal.list;

import java.io.IOException;

/** Checks that a probe's caller, and the probe, keep to the protocol of {@link Probe}. */
public final class AssertingProbe extends Probe {
  private final Probe in;
  private Object kind;
  private long lastKey = Long.MIN_VALUE;
  private long lastTo = Long.MIN_VALUE;

  public AssertingProbe(Probe in) {
    this.in = in;
  }

  static void require(boolean condition, String rule) {
    if (!condition) {
      throw new AssertionError(rule);
    }
  }

  @Override
  protected Cursor open() {
    throw new AssertionError("every look-up is passed on");
  }

  private void asked(Object what, long[] keys, int count, long offset) {
    require(kind == null || kind.equals(what), "a probe serves one kind of look-up");
    require(count > 0, "a call has at least one key");
    kind = what;
    for (int i = 0; i < count; i++) {
      require(keys[i] + offset >= lastKey, "keys never decrease");
      lastKey = keys[i] + offset;
    }
  }

  private void answered(long start) {
    require(in.start() == start, "a probe stands on what its last key found");
    standOn(in.start(), in.end());
  }

  @Override
  public void find(boolean byEnd, long[] keys, int count, long offset, long[] starts, long[] ends)
      throws IOException {
    asked(byEnd ? "by end" : "by start", keys, count, offset);
    in.find(byEnd, keys, count, offset, starts, ends);
    require(
        (byEnd ? ends : starts)[count - 1] >= Math.min(lastKey, Cursor.END),
        "a hit reaches its key");
    answered(starts[count - 1]);
  }

  @Override
  public void findAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    asked("around", keys, count, offset);
    in.findAround(keys, count, offset, lookback, before, found);
    answered(found[count - 1]);
  }

  @Override
  public void findExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    asked("exactly", keys, count, offset);
    in.findExactly(keys, count, offset, found, scratch);
    answered(found[count - 1]);
  }

  @Override
  public int findValues(long[] keys, int count, int[] which, byte[] kinds, long[] values)
      throws IOException {
    asked("values", keys, count, 0);
    return in.findValues(keys, count, which, kinds, values);
  }

  @Override
  public long endOfWitness(long from, long to, ValueTest test) throws IOException {
    asked(test, new long[] {from}, 1, 0);
    require(to >= lastTo, "neither address decreases");
    lastTo = to;
    return in.endOfWitness(from, to, test);
  }
}
