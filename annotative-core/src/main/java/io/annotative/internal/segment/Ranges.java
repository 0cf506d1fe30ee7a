package io.annotative.internal.segment;

import io.annotative.internal.Values;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/** An immutable set of addresses, held as its maximal runs. Both ends of a run are included. */
public final class Ranges {
  public static final Ranges EMPTY = new Ranges(new long[0], new long[0]);

  private final long[] starts;
  private final long[] ends;
  private volatile @Nullable HeapList list;

  /** For each run, and for the end, how many addresses the runs before it have. */
  private volatile long @Nullable [] totals;

  private Ranges(long[] starts, long[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  /** Returns the number of runs. */
  public int size() {
    return starts.length;
  }

  /** Returns where a run starts; for {@link #size}, an address after all others. */
  public long start(int run) {
    return run < starts.length ? starts[run] : Cursor.END;
  }

  public long end(int run) {
    return ends[run];
  }

  /** Returns the first run that ends at or after {@code address}, or {@link #size}. */
  public int find(long address) {
    int found = Arrays.binarySearch(ends, address);
    return found >= 0 ? found : ~found;
  }

  /** Tells whether any address from {@code first} to {@code last} is in the set. */
  public boolean intersects(long first, long last) {
    int run = find(first);
    return first <= last && run < starts.length && starts[run] <= last;
  }

  /** Tells whether every address from {@code first} to {@code last} is in the set. */
  public boolean covers(long first, long last) {
    return start(find(last)) <= first;
  }

  /** Counts the addresses from {@code first} to {@code last} that are in the set. */
  public long count(long first, long last) {
    return last < first ? 0 : countBefore(last + 1) - countBefore(first);
  }

  private long countBefore(long address) {
    long[] before = totals;
    if (before == null) {
      before = new long[starts.length + 1];
      for (int run = 0; run < starts.length; run++) {
        before[run + 1] = before[run] + ends[run] - starts[run] + 1;
      }
      totals = before;
    }
    int run = find(address);
    return before[run] + Math.max(0, address - start(run));
  }

  public Ranges union(Ranges other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    Builder union = new Builder();
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      if (start(i) <= other.start(j)) {
        union.add(starts[i], ends[i++]);
      } else {
        union.add(other.starts[j], other.ends[j++]);
      }
    }
    return union.build();
  }

  /** Returns the runs as annotations. */
  public AnnotationList asList() {
    HeapList runs = list;
    if (runs == null) {
      runs = new HeapList();
      for (int run = 0; run < starts.length; run++) {
        runs.add(starts[run], ends[run], Values.NONE, 0);
      }
      list = runs;
    }
    return runs;
  }

  void write(DataOutput out) throws IOException {
    out.writeVInt(starts.length);
    for (int run = 0; run < starts.length; run++) {
      out.writeVLong(starts[run] - (run == 0 ? 0 : ends[run - 1]));
      out.writeVLong(ends[run] - starts[run]);
    }
  }

  static Ranges read(DataInput in) throws IOException {
    int size = in.readVInt();
    Ranges read = size == 0 ? EMPTY : new Ranges(new long[size], new long[size]);
    for (int run = 0; run < size; run++) {
      read.starts[run] = in.readVLong() + (run == 0 ? 0 : read.ends[run - 1]);
      read.ends[run] = in.readVLong() + read.starts[run];
    }
    return read;
  }

  /** Gathers ranges that may overlap and come in any order. */
  public static final class Builder {
    private long[] starts = LongsRef.EMPTY_LONGS;
    private long[] ends = LongsRef.EMPTY_LONGS;
    private int size;

    /** Adds the addresses from {@code first} to {@code last}, of which there may be none. */
    public void add(long first, long last) {
      if (last < first) {
        return;
      }
      if (size > 0 && first >= starts[size - 1] && first <= ends[size - 1] + 1) {
        ends[size - 1] = Math.max(ends[size - 1], last);
        return;
      }
      starts = ArrayUtil.grow(starts, size + 1);
      ends = ArrayUtil.grow(ends, size + 1);
      starts[size] = first;
      ends[size++] = last;
    }

    public void add(Ranges ranges) {
      for (int run = 0; run < ranges.size(); run++) {
        add(ranges.starts[run], ranges.ends[run]);
      }
    }

    public Ranges build() {
      // How many ranges hold an address depends only on the starts and the ends before it, so the
      // two columns can be sorted apart.
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
      int runs = 0;
      for (int i = 0; i < size; i++) {
        if (runs == 0 || starts[i] > ends[runs - 1] + 1) {
          starts[runs++] = starts[i];
        }
        ends[runs - 1] = ends[i];
      }
      size = runs;
      return runs == 0 ? EMPTY : new Ranges(Arrays.copyOf(starts, runs), Arrays.copyOf(ends, runs));
    }
  }
}
