package io.annotative.internal.store.segment;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * An immutable set of addresses, held as its maximal runs. Both ends of a run are included.
 *
 * <p>The runs lie in chunks, which a {@link #union} shares with its larger operand wherever the
 * other adds nothing. One more run thus costs a copy of one chunk, and of the table of chunks.
 */
public final class Ranges {
  /** The most runs in a chunk. With a million runs, a chunk takes 12 kB and the table 47 kB. */
  static final int CHUNK = 512;

  public static final Ranges EMPTY = new Ranges(List.of());

  /** Consecutive runs, at least one. */
  private static final class Chunk {
    final long[] starts;
    final long[] ends;

    /** For each run, and for the end, how many addresses the chunk's runs before it have. */
    final long[] totals;

    Chunk(long[] starts, long[] ends) {
      this.starts = starts;
      this.ends = ends;
      this.totals = new long[starts.length + 1];
      for (int run = 0; run < starts.length; run++) {
        totals[run + 1] = totals[run] + ends[run] - starts[run] + 1;
      }
    }

    /** Returns the first run that ends at or after an address, of which there must be one. */
    int find(long address) {
      return ceiling(ends, address);
    }
  }

  private final Chunk[] chunks;
  private final long[] lastEnds;

  // For each chunk, and for the end, how many runs and how many addresses come before it.
  private final int[] runsBefore;
  private final long[] totals;

  private Ranges(List<Chunk> chunks) {
    this.chunks = chunks.toArray(new Chunk[0]);
    this.lastEnds = new long[this.chunks.length];
    this.runsBefore = new int[this.chunks.length + 1];
    this.totals = new long[this.chunks.length + 1];
    for (int i = 0; i < this.chunks.length; i++) {
      Chunk chunk = this.chunks[i];
      lastEnds[i] = chunk.ends[chunk.ends.length - 1];
      runsBefore[i + 1] = Math.addExact(runsBefore[i], chunk.ends.length);
      totals[i + 1] = totals[i] + chunk.totals[chunk.ends.length];
    }
  }

  /** Returns the addresses from {@code first} to {@code last}, of which there may be none. */
  public static Ranges of(long first, long last) {
    return last < first
        ? EMPTY
        : new Ranges(List.of(new Chunk(new long[] {first}, new long[] {last})));
  }

  /** Returns the number of runs. */
  public int size() {
    return runsBefore[chunks.length];
  }

  /** Returns where a run starts; for {@link #size}, an address after all others. */
  public long start(int run) {
    int chunk = chunkOf(run);
    return chunk < chunks.length ? chunks[chunk].starts[run - runsBefore[chunk]] : Cursor.END;
  }

  public long end(int run) {
    int chunk = chunkOf(run);
    return chunks[chunk].ends[run - runsBefore[chunk]];
  }

  private int chunkOf(int run) {
    int found = Arrays.binarySearch(runsBefore, run);
    return found >= 0 ? found : ~found - 1;
  }

  private static int ceiling(long[] sorted, long key) {
    int found = Arrays.binarySearch(sorted, key);
    return found >= 0 ? found : ~found;
  }

  /** Returns the first run that ends at or after {@code address}, or {@link #size}. */
  public int find(long address) {
    int chunk = ceiling(lastEnds, address);
    return runsBefore[chunk] + (chunk < chunks.length ? chunks[chunk].find(address) : 0);
  }

  /** Returns the start of the run that {@link #find} gives. */
  private long startReaching(long address) {
    int chunk = ceiling(lastEnds, address);
    return chunk < chunks.length
        ? chunks[chunk].starts[chunks[chunk].find(address)]
        : Long.MAX_VALUE;
  }

  /** Tells whether any address from {@code first} to {@code last} is in the set. */
  public boolean intersects(long first, long last) {
    return first <= last && startReaching(first) <= Math.min(last, Cursor.END);
  }

  /** Tells whether every address from {@code first} to {@code last} is in the set. */
  public boolean covers(long first, long last) {
    return startReaching(last) <= first;
  }

  /** Counts the addresses from {@code first} to {@code last} that are in the set. */
  public long count(long first, long last) {
    return last < first ? 0 : countBefore(last + 1) - countBefore(first);
  }

  private long countBefore(long address) {
    int at = ceiling(lastEnds, address);
    if (at == chunks.length) {
      return totals[at];
    }
    Chunk chunk = chunks[at];
    int run = chunk.find(address);
    return totals[at] + chunk.totals[run] + Math.max(0, address - chunk.starts[run]);
  }

  public Ranges union(Ranges other) {
    if (other.size() > size()) {
      return other.union(this);
    }
    if (other.size() == 0) {
      return this;
    }
    Appender union = new Appender();
    int run = 0;
    long next = other.start(0);
    for (int i = 0; i < chunks.length; i++) {
      Chunk chunk = chunks[i];
      // A run between two chunks joins the first, and one after them all joins the last.
      long owned = i + 1 < chunks.length ? chunks[i + 1].starts[0] : Cursor.END;
      if (next >= owned && !union.touches(chunk.starts[0])) {
        union.share(chunk);
        continue;
      }
      for (int own = 0; own < chunk.starts.length || next < owned; ) {
        if (own < chunk.starts.length && chunk.starts[own] <= next) {
          union.add(chunk.starts[own], chunk.ends[own++]);
        } else {
          union.add(next, other.end(run++));
          next = other.start(run);
        }
      }
    }
    return union.build();
  }

  /** Counts the runs that do not lie in a chunk of {@code other}, and so take memory anew. */
  int runsNotSharedWith(Ranges other) {
    Set<Chunk> shared = new HashSet<>(Arrays.asList(other.chunks));
    return Arrays.stream(chunks)
        .mapToInt(chunk -> shared.contains(chunk) ? 0 : chunk.starts.length)
        .sum();
  }

  /** Copies the runs from one on, as far as its chunk goes, and returns how many it copied. */
  int copy(int run, int most, long[] starts, long[] ends) {
    int at = chunkOf(run);
    if (at == chunks.length) {
      return 0;
    }
    int count = Math.min(most, runsBefore[at + 1] - run);
    System.arraycopy(chunks[at].starts, run - runsBefore[at], starts, 0, count);
    System.arraycopy(chunks[at].ends, run - runsBefore[at], ends, 0, count);
    return count;
  }

  /** Returns a view of the runs as annotations. */
  public AnnotationList asList() {
    return new RunList(this);
  }

  void write(DataOutput out) throws IOException {
    out.writeVInt(size());
    long previous = 0;
    for (Chunk chunk : chunks) {
      for (int run = 0; run < chunk.starts.length; run++) {
        out.writeVLong(chunk.starts[run] - previous);
        out.writeVLong(chunk.ends[run] - chunk.starts[run]);
        previous = chunk.ends[run];
      }
    }
  }

  static Ranges read(DataInput in) throws IOException {
    Appender runs = new Appender();
    long previous = 0;
    for (int left = in.readVInt(); left > 0; left--) {
      long start = previous + in.readVLong();
      previous = start + in.readVLong();
      runs.add(start, previous);
    }
    return runs.build();
  }

  /** Cuts ranges that come in the order of their starts into chunks. */
  private static final class Appender {
    private final List<Chunk> chunks = new ArrayList<>();
    private long[] starts = LongsRef.EMPTY_LONGS;
    private long[] ends = LongsRef.EMPTY_LONGS;
    private int size;

    /** Tells whether a range with this start would join the last one added. */
    boolean touches(long first) {
      return size > 0 && first <= ends[size - 1] + 1;
    }

    void add(long first, long last) {
      if (touches(first)) {
        ends[size - 1] = Math.max(ends[size - 1], last);
        return;
      }
      // A full chunk is held back, so that what is left at the end fills at least half of one.
      if (size == 2 * CHUNK) {
        cut(CHUNK);
      }
      starts = ArrayUtil.grow(starts, size + 1);
      ends = ArrayUtil.grow(ends, size + 1);
      starts[size] = first;
      ends[size++] = last;
    }

    /** Adds a chunk that no range before or after it touches. */
    void share(Chunk chunk) {
      flush();
      chunks.add(chunk);
    }

    Ranges build() {
      flush();
      return chunks.isEmpty() ? EMPTY : new Ranges(chunks);
    }

    private void flush() {
      while (size > 0) {
        cut(size > CHUNK ? size / 2 : size);
      }
    }

    private void cut(int count) {
      chunks.add(new Chunk(Arrays.copyOf(starts, count), Arrays.copyOf(ends, count)));
      size -= count;
      System.arraycopy(starts, count, starts, 0, size);
      System.arraycopy(ends, count, ends, 0, size);
    }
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

    public Ranges build() {
      // How many ranges hold an address depends only on the starts and the ends before it, so the
      // two columns can be sorted apart.
      Arrays.sort(starts, 0, size);
      Arrays.sort(ends, 0, size);
      Appender runs = new Appender();
      for (int i = 0; i < size; i++) {
        runs.add(starts[i], ends[i]);
      }
      return runs.build();
    }
  }
}
