package io.annotative.internal.query.batch;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;

/**
 * {@code A AND B} where the commoner operand is one address wide, as a word is. Each hit of the
 * rarer one looks up the points on either side of its end, and makes an interval with each.
 */
final class BothWithPointsCursor extends Cursor {
  private final Cursor rare;
  private final Probe points;
  private final Reach reach;
  private final long[] rareStarts = new long[starts.length / 2];
  private final long[] rareEnds = new long[starts.length / 2 + 1];
  private final long[] before = new long[starts.length / 2];
  private final long[] after = new long[starts.length / 2];
  private final int[] nearby = new int[starts.length / 2];
  private long floor = BEGIN;

  BothWithPointsCursor(Cursor rare, Probe points, Reach reach) {
    super(2L * rare.starts.length, false, false);
    this.rare = rare;
    this.points = points;
    this.reach = reach;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    floor = Math.max(floor, reach.minStart(minStart, minEnd));
    rare.seekStart(floor);
    int kept = 0;
    for (int take = wanted / 2;
        kept == 0 && !rare.exhausted();
        take = Math.min(before.length, 2 * take)) {
      int count = Math.min(take, rare.size - rare.index);
      System.arraycopy(rare.starts, rare.index, rareStarts, 0, count);
      System.arraycopy(rare.ends, rare.index, rareEnds, 0, count);
      rare.consume(count);
      rareEnds[count] = rare.end();
      points.findAround(rareEnds, count, 1, reach, before, after);
      kept = reach.keepWithinDocuments(starts, ends, pair(keepWithNeighbours(count)));
      // The last point can still pair with later hits, until one starts at or after it.
      if (points.exhausted() && before[count - 1] <= rareStarts[count - 1]) {
        rare.seekStart(END);
      }
    }
    return kept;
  }

  /**
   * Drops the hits with no point in reach. Whatever they would displace is too wide as well, so the
   * costlier pairing need not see them.
   */
  private int keepWithNeighbours(int count) {
    long maxLength = reach.maxLength();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      nearby[kept] = i;
      kept +=
          (int)
              (~((maxLength - (rareEnds[i] - before[i])) & (maxLength - (after[i] - rareStarts[i])))
                  >>> 63);
    }
    return kept;
  }

  /** Intervals come by end, so one is minimal if it starts after all those before it. */
  private int pair(int count) {
    long maxLength = reach.maxLength();
    long least = floor;
    int kept = 0;
    for (int n = 0; n < count; n++) {
      int i = nearby[n];
      long start = rareStarts[i];
      long back = before[i] - start;
      long first = start + (back & (back >> 63));
      starts[kept] = first;
      ends[kept] = rareEnds[i];
      long rise = first - least;
      kept += (int) (~(rise | (maxLength - (rareEnds[i] - first))) >>> 63);
      least += (rise + 1) & ~(rise >> 63);

      // The point after pairs with this hit only if it comes before the next hit's end.
      starts[kept] = start;
      ends[kept] = after[i];
      long failed = (start - least) | (rareEnds[i + 1] - 1 - after[i]);
      kept += (int) (~(failed | (maxLength - (after[i] - start))) >>> 63);
      least += (start + 1 - least) & ~(failed >> 63);
    }
    floor = least;
    return kept;
  }
}
