package io.annotative.internal.rank;

import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;

/**
 * Finds, unit by unit, the shortest spans that hold a hit of each query that the unit has at all.
 * Neither the hits of a query nor the units nest, and the units come in order.
 */
public final class Covers {
  /** What {@link #nextEnd} returns when no hit is left. */
  public static final long NONE = Long.MAX_VALUE;

  private final List<Window> windows = new ArrayList<>();
  private final List<Window> present = new ArrayList<>();

  public Covers(List<Hits> queries) throws IOException {
    for (Hits hits : queries) {
      windows.add(new Window(hits));
    }
  }

  /** Drops the hits that start before an address, and returns the least end of the others. */
  public long nextEnd(long from) throws IOException {
    long least = NONE;
    for (Window window : windows) {
      least = Math.min(least, window.dropBefore(from));
    }
    return least;
  }

  /** Moves to a unit, and returns how many of the queries have a hit inside it. */
  public int enter(long start, long end) throws IOException {
    present.clear();
    for (Window window : windows) {
      if (window.dropBefore(start) <= end) {
        window.fillTo(end);
        present.add(window);
      }
    }
    return present.size();
  }

  /** Sums the unit's covers: 1 for one of up to {@code cutoff} addresses, less for a longer. */
  public double density(int cutoff) {
    present.forEach(window -> window.at = window.first);
    double sum = 0;
    while (!present.isEmpty()) {
      QueryScope.tick();
      long end = Long.MIN_VALUE;
      for (Window window : present) {
        if (window.at == window.size) {
          return sum;
        }
        end = Math.max(end, window.ends[window.at]);
      }
      long start = Long.MAX_VALUE;
      for (Window window : present) {
        while (window.at + 1 < window.size && window.ends[window.at + 1] <= end) {
          window.at++;
        }
        start = Math.min(start, window.starts[window.at]);
      }
      sum += Math.min(1, cutoff / (double) (end - start + 1));
      for (Window window : present) {
        window.at += window.starts[window.at] == start ? 1 : 0;
      }
    }
    return sum;
  }

  /** One query's hits in the current unit. Units may overlap, so they are kept for the next. */
  private static final class Window {
    private final Hits hits;
    private boolean more;
    long[] starts = new long[0];
    long[] ends = new long[0];
    int first;
    int size;
    int at;

    Window(Hits hits) throws IOException {
      this.hits = hits;
      this.more = hits.next();
    }

    /** Returns the end of the first hit that is left. */
    long dropBefore(long address) throws IOException {
      while (first < size && starts[first] < address) {
        first++;
      }
      if (first < size) {
        return ends[first];
      }
      more = more && (hits.start() >= address || hits.advance(address));
      return more ? hits.end() : NONE;
    }

    void fillTo(long end) throws IOException {
      size -= first;
      System.arraycopy(starts, first, starts, 0, size);
      System.arraycopy(ends, first, ends, 0, size);
      first = 0;
      for (; more && hits.end() <= end; more = hits.next()) {
        if (size == starts.length) {
          QueryScope.checkBytes("the hits in one unit", 2L * Long.BYTES * size);
          starts = ArrayUtil.grow(starts);
          ends = ArrayUtil.growExact(ends, starts.length);
        }
        starts[size] = hits.start();
        ends[size++] = hits.end();
      }
    }
  }
}
