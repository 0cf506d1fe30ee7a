package io.annotative.internal.format.v1;

import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.ValueTest;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Probes a list of several blocks whose annotations do not overlap, where it lies encoded. */
class SpanProbe extends Probe {
  /** With so many keys in a block, it pays to decode all its spans. */
  private static final int MANY_KEYS = 24;

  final StoredList list;
  final SkipTable skips;
  final BlockWalk walk;
  private final boolean withValues;
  private @Nullable SpanSearch search;

  SpanProbe(StoredList list, SkipTable skips, boolean withValues) {
    this.list = list;
    this.skips = skips;
    this.walk = new BlockWalk(list);
    this.withValues = withValues;
  }

  @Override
  protected final Cursor open() {
    return list.cursor(withValues);
  }

  @Override
  public void find(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    long spacing = count > MANY_KEYS ? (keys[count - 1] - keys[0]) / (count - 1) : Cursor.END;
    walk.prefetch(skips, byEnd, keys, count, offset);
    for (int i = 0; i < count; ) {
      long key = keys[i] + offset;
      if (key > (byEnd ? walk.lastEnd : walk.lastStart)) {
        boolean many = spacing < (walk.lastStart - walk.previousStart) / MANY_KEYS;
        if (!enter(byEnd, key, many)) {
          Arrays.fill(foundStarts, i, count, Cursor.END);
          Arrays.fill(foundEnds, i, count, Cursor.END);
          break;
        }
      }
      long limit = byEnd ? walk.lastEnd : walk.lastStart;
      i = search().probe(byEnd, keys, i, count, offset, limit, foundStarts, foundEnds);
    }
    standOn(foundStarts[count - 1], foundEnds[count - 1]);
  }

  @Override
  public final long endOfWitness(long from, long to, ValueTest test) throws IOException {
    for (long key = from; key <= walk.lastStart || enter(false, key, false); ) {
      long end = search().endOfWitness(key, to, test);
      if (end != Cursor.END) {
        return end;
      }
      QueryScope.tick();
      key = walk.lastStart + 1;
    }
    return Cursor.END;
  }

  private boolean enter(boolean byEnd, long key, boolean many) throws IOException {
    boolean entered = walk.enter(skips, byEnd, key);
    if (entered) {
      search().open(walk.lastStart, many);
    }
    return entered;
  }

  private SpanSearch search() {
    if (search == null) {
      search = new SpanSearch(walk.reader);
    }
    return search;
  }
}
