package io.annotative.internal.list;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A list in which some ranges of addresses are taken from another. It is a row of runs from the
 * two, so making it costs a few searches for each range, and no copy. Threads may share it.
 */
public final class SplicedList implements AnnotationList {
  /** The annotations of a list from one index up to another, with so many in the runs before. */
  private record Run(HeapList list, int from, int to, long before) {}

  private final List<Run> runs = new ArrayList<>();
  private final Shape shape;
  private long count;

  // Of each run: the last start, the last end and the last annotation's number. END follows.
  private final long[] lastStarts;
  private final long[] lastEnds;
  private final long[] lastNumbers;

  /**
   * Replaces what {@code base} has from each {@code from[i]} to {@code to[i]} by what {@code patch}
   * has there. The ranges are in order, and no annotation lies partly in one.
   */
  public SplicedList(HeapList base, long[] from, long[] to, HeapList patch) {
    int inBase = 0;
    int inPatch = 0;
    for (int i = 0; i < from.length; i++) {
      int cut = base.firstAtLeast(base.starts, inBase, from[i]);
      add(base, inBase, cut);
      inBase = base.firstAtLeast(base.starts, cut, to[i] + 1);
      int first = patch.firstAtLeast(patch.starts, inPatch, from[i]);
      inPatch = patch.firstAtLeast(patch.starts, first, to[i] + 1);
      add(patch, first, inPatch);
    }
    add(base, inBase, (int) base.count());
    this.lastStarts = new long[runs.size() + 1];
    this.lastEnds = new long[runs.size() + 1];
    this.lastNumbers = new long[runs.size() + 1];
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      lastStarts[i] = run.list.starts[run.to - 1];
      lastEnds[i] = run.list.ends[run.to - 1];
      lastNumbers[i] = run.before + run.to - run.from - 1;
    }
    lastStarts[runs.size()] = lastEnds[runs.size()] = lastNumbers[runs.size()] = Cursor.END;
    Shape one = (base.count() > 0 ? base : patch).shape();
    Shape other = (patch.count() > 0 ? patch : base).shape();
    this.shape =
        new Shape(
            count,
            Math.min(one.minWidth(), other.minWidth()),
            Math.max(one.maxWidth(), other.maxWidth()),
            one.valued() || other.valued(),
            one.disjoint() && other.disjoint());
  }

  private void add(HeapList list, int from, int to) {
    if (from < to) {
      runs.add(new Run(list, from, to, count));
      count += to - from;
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public Cursor cursor(boolean withValues) {
    return new SplicedCursor(withValues && shape.valued());
  }

  @Override
  public Hopper hopper() {
    return new IndexedHopper(count) {
      @Override
      protected long rank(boolean byEnd, long k) {
        return firstAtLeast(byEnd, 0, 0, k);
      }

      @Override
      protected Annotation get(long number) {
        Run run = runs.get(runReaching(lastNumbers, 0, number));
        HeapList list = run.list;
        int i = run.from + (int) (number - run.before);
        Value value =
            list.kinds.length > 0 ? Value.ofBits(list.kinds[i], list.values[i]) : Value.NONE;
        return new Annotation(list.starts[i], list.ends[i], value);
      }
    };
  }

  private static int runReaching(long[] lasts, int from, long key) {
    return lasts[from] >= key
        ? from
        : Cursor.search(lasts, from, lasts.length, Math.min(key, Cursor.END));
  }

  /**
   * Returns the number of the first annotation, from {@code number} on, that starts (or ends) at or
   * after a key. The annotation {@code number} is in the run {@code fromRun} or a later one.
   */
  private long firstAtLeast(boolean byEnd, int fromRun, long number, long key) {
    int found = runReaching(byEnd ? lastEnds : lastStarts, fromRun, key);
    if (found == runs.size()) {
      return count;
    }
    if (number > lastNumbers[found]) {
      return number;
    }
    Run run = runs.get(found);
    int from = run.from + (int) Math.max(0, number - run.before);
    int at = run.list.firstAtLeast(byEnd ? run.list.ends : run.list.starts, from, key);
    return run.before + at - run.from;
  }

  private final class SplicedCursor extends Cursor {
    private long next;

    /** The run of the next annotation, or an earlier one. */
    private int current;

    SplicedCursor(boolean valued) {
      super(count, shape.points(), valued);
    }

    @Override
    protected int fill(long minStart, long minEnd) {
      next = firstAtLeast(true, current, firstAtLeast(false, current, next, minStart), minEnd);
      if (next == count) {
        return 0;
      }
      current = runReaching(lastNumbers, current, next);
      Run run = runs.get(current);
      int from = run.from + (int) (next - run.before);
      int taken = Math.min(wanted, run.to - from);
      System.arraycopy(run.list.starts, from, starts, 0, taken);
      System.arraycopy(run.list.ends, from, ends, 0, taken);
      if (valued && run.list.kinds.length > 0) {
        System.arraycopy(run.list.kinds, from, kinds, 0, taken);
        System.arraycopy(run.list.values, from, values, 0, taken);
      } else if (valued) {
        Arrays.fill(kinds, 0, taken, Values.NONE);
        Arrays.fill(values, 0, taken, 0);
      }
      next += taken;
      return taken;
    }

    @Override
    protected void approach(long end) {
      next = Math.max(next, firstAtLeast(true, current, next, end) - 1);
    }
  }
}
