package io.annotative.bridge.internal;

import io.annotative.internal.list.Cursor;
import io.annotative.queries.internal.units.Units;
import java.util.Arrays;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.ArrayUtil;

/** Units in arrays, which are added in the order of their starts and then read. */
public final class HitUnits implements Units {
  private long[] starts = new long[16];
  private long[] ends = new long[16];

  /** For each unit, the furthest end of it and those before it. */
  private long[] reach = new long[16];

  private int count;

  /**
   * Adds a unit.
   *
   * @throws IllegalArgumentException if Lucene has no room for it
   */
  public void add(long start, long end) {
    if (end - start > IndexWriter.MAX_POSITION) {
      throw new IllegalArgumentException(
          "[" + start + ", " + end + "] has more addresses than a Lucene document has positions");
    }
    if (count == IndexWriter.MAX_DOCS) {
      throw new IllegalArgumentException("there are more hits than a Lucene index has documents");
    }
    if (count == starts.length) {
      starts = ArrayUtil.grow(starts);
      ends = Arrays.copyOf(ends, starts.length);
      reach = Arrays.copyOf(reach, starts.length);
    }
    starts[count] = start;
    ends[count] = end;
    reach[count] = count == 0 ? end : Math.max(end, reach[count - 1]);
    count++;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long start(int unit) {
    return starts[unit];
  }

  @Override
  public long end(int unit) {
    return ends[unit];
  }

  @Override
  public int firstReaching(long address) {
    if (count == 0 || reach[count - 1] < address) {
      return count;
    }
    return reach[0] >= address ? 0 : Cursor.search(reach, 0, count, address);
  }
}
