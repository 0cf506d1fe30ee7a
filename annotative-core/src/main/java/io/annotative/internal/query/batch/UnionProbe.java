package io.annotative.internal.query.batch;

import io.annotative.internal.Tasks;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * Probes the {@code OR} of some lists of points by asking each, so that they need not be merged.
 */
final class UnionProbe extends Probe {
  private final Probe[] parts;
  private final Tasks.Task<Cursor> merged;
  private long[] first = LongsRef.EMPTY_LONGS;
  private long[] second = LongsRef.EMPTY_LONGS;

  UnionProbe(Probe[] parts, Tasks.Task<Cursor> merged) {
    this.parts = parts;
    this.merged = merged;
  }

  @Override
  protected Cursor open() throws IOException {
    return merged.call();
  }

  private void prepare(long[] found, int count) {
    first = ArrayUtil.growNoCopy(first, count);
    second = ArrayUtil.growNoCopy(second, count);
    Arrays.fill(found, 0, count, Cursor.END);
  }

  private void keepLeast(long[] found, int count) {
    for (int i = 0; i < count; i++) {
      long lead = first[i] - found[i];
      found[i] += lead & (lead >> 63);
    }
    standOn(found[count - 1], found[count - 1]);
  }

  @Override
  public void find(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    prepare(foundStarts, count);
    for (Probe part : parts) {
      part.find(byEnd, keys, count, offset, first, second);
      keepLeast(foundStarts, count);
    }
    System.arraycopy(foundStarts, 0, foundEnds, 0, count);
  }

  @Override
  public void findExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    prepare(found, count);
    for (Probe part : parts) {
      part.findExactly(keys, count, offset, first, second);
      keepLeast(found, count);
    }
  }

  @Override
  public void findAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    prepare(found, count);
    Arrays.fill(before, 0, count, -Cursor.END);
    for (Probe part : parts) {
      part.findAround(keys, count, offset, lookback, second, first);
      keepLeast(found, count);
      for (int i = 0; i < count; i++) {
        before[i] = Math.max(before[i], second[i]);
      }
    }
  }
}
