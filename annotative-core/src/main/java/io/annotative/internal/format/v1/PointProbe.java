package io.annotative.internal.format.v1;

import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Probes a list of several blocks of points, decoding only the blocks that cannot be searched in
 * place.
 */
final class PointProbe extends SpanProbe {
  private final BlockSearch search = new BlockSearch();

  // The open block's points, if they had to be decoded.
  private long[] points = LongsRef.EMPTY_LONGS;
  private int decoded;

  PointProbe(StoredList list, SkipTable skips, boolean withValues) {
    super(list, skips, withValues);
  }

  @Override
  public void find(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    findPoints(false, keys, count, offset, null, foundStarts);
    System.arraycopy(foundStarts, 0, foundEnds, 0, count);
  }

  @Override
  public void findAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    findPoints(false, keys, count, offset, before, found);
  }

  @Override
  public void findExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    findPoints(true, keys, count, offset, null, found);
  }

  @Override
  public int findValues(long[] keys, int count, int[] which, byte[] foundKinds, long[] foundValues)
      throws IOException {
    int found = 0;
    for (int i = 0; i < count && (keys[i] <= walk.lastStart || enter(keys[i])); ) {
      int first = found;
      int from = i;
      // The values' array has room for the starts that are found, until their values replace them.
      i =
          decoded > 0
              ? findDecoded(keys, i, count, 0, null, foundValues)
              : search.match(keys, i, count, 0, foundValues);
      for (int at = from; at < i; at++) {
        which[found] = at;
        found += (int) ((foundValues[at] - keys[at] - 1) >>> 63);
      }
      for (int at = first; at < found; at++) {
        long key = keys[which[at]];
        int number =
            decoded > 0 ? Cursor.searchBatch(points, 0, decoded, key) : search.indexOf(key);
        walk.reader.value(number, foundKinds, foundValues, at);
      }
    }
    return found;
  }

  private boolean enter(long key) throws IOException {
    if (!walk.enter(skips, false, key)) {
      return false;
    }
    decoded =
        walk.reader.search(search, walk.previousStart, walk.lastStart)
            ? 0
            : walk.reader.remaining();
    if (decoded > 0) {
      points = points.length > 0 ? points : new long[BlockWriter.SIZE];
      walk.reader.decodeStarts(decoded, points);
    }
    return true;
  }

  private void findPoints(
      boolean exactly, long[] keys, int count, long offset, long @Nullable [] before, long[] found)
      throws IOException {
    walk.prefetch(skips, false, keys, count, offset);
    for (int i = 0; i < count; ) {
      if (keys[i] + offset > walk.lastStart && !enter(keys[i] + offset)) {
        Arrays.fill(found, i, count, Cursor.END);
        if (before != null) {
          Arrays.fill(before, i, count, skips.lastStart(list.blocks() - 1));
        }
        break;
      }
      if (decoded > 0) {
        i = findDecoded(keys, i, count, offset, before, found);
      } else {
        i =
            exactly
                ? search.match(keys, i, count, offset, found)
                : search.find(keys, i, count, offset, before, found);
      }
    }
    standOn(found[count - 1], found[count - 1]);
  }

  private int findDecoded(
      long[] keys, int i, int count, long offset, long @Nullable [] before, long[] found) {
    for (; i < count && keys[i] + offset <= walk.lastStart; i++) {
      int at = Cursor.searchBatch(points, 0, decoded, keys[i] + offset);
      found[i] = points[at];
      if (before != null) {
        before[i] = at == 0 ? walk.previousStart : points[at - 1];
      }
    }
    return i;
  }
}
