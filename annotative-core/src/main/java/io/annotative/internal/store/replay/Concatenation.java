package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.Shape;
import io.annotative.internal.list.ValueSummary;
import io.annotative.internal.list.ValueTest;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/** Parts whose ranges share no address, one after another. */
final class Concatenation extends DerivedList {
  private final List<Part> parts;

  private Concatenation(List<Part> parts, Shape shape) {
    super(shape);
    this.parts = parts;
  }

  /** Joins one or more parts that are in address order. */
  static AnnotationList of(List<Part> parts) {
    if (parts.size() == 1) {
      return parts.get(0).list();
    }
    Shape shape = parts.get(0).list().shape();
    for (int i = 1; i < parts.size(); i++) {
      shape = union(shape, parts.get(i).list().shape(), true);
    }
    return new Concatenation(parts, shape);
  }

  @Override
  public long count() throws IOException {
    long count = 0;
    for (Part part : parts) {
      count += part.list().count();
    }
    return count;
  }

  @Override
  public void summarize(ValueSummary into) throws IOException {
    for (Part part : parts) {
      part.list().summarize(into);
    }
  }

  @Override
  public Cursor cursor(boolean withValues) {
    return new PartByPart(withValues, list -> list.cursor(withValues));
  }

  @Override
  public Cursor cursor(long reads, long lookUps) {
    return new PartByPart(false, list -> list.cursor(share(list, reads), share(list, lookUps)));
  }

  @Override
  public Probe probe(boolean withValues, long lookUps) {
    return new PartsProbe(withValues, lookUps);
  }

  /** Returns the part of some work on the whole list that falls to one of its parts. */
  private long share(AnnotationList part, long work) {
    return (long)
        ((double) part.shape().estimate() / (double) (shape().estimate() + 1) * (double) work);
  }

  private interface Opener<T> {
    T open(AnnotationList part) throws IOException;
  }

  /** Moves forwards through the parts, with something open on the current one. */
  private final class PartWalk<T> {
    private final Opener<T> opener;
    private int part;
    private @Nullable T source;

    PartWalk(Opener<T> opener) {
      this.opener = opener;
    }

    /** Returns what is open on the first part left that reaches an address, if there is one. */
    @Nullable T reaching(long address) throws IOException {
      while (part < parts.size() && last() < address) {
        leave();
      }
      if (source == null && part < parts.size()) {
        source = opener.open(parts.get(part).list());
      }
      return source;
    }

    long last() {
      return parts.get(part).last();
    }

    void leave() {
      part++;
      source = null;
    }
  }

  private final class PartByPart extends Batches {
    private final PartWalk<Cursor> walk;

    PartByPart(boolean withValues, Opener<Cursor> opener) {
      super(withValues);
      this.walk = new PartWalk<>(opener);
    }

    @Override
    protected int fill(long minStart, long minEnd) throws IOException {
      long least = Math.max(from, Math.max(minStart, minEnd));
      for (Cursor at; (at = walk.reaching(least)) != null; walk.leave()) {
        int taken = take(at, minStart, minEnd);
        if (taken > 0) {
          return taken;
        }
      }
      return 0;
    }
  }

  /** Leaves look-ups to the parts, which can answer them without decoding whole batches. */
  private final class PartsProbe extends Probe {
    private final boolean withValues;
    private final long lookUps;
    private final PartWalk<Probe> walk;

    // One part's keys, and what it finds for them.
    private long[] partStarts = LongsRef.EMPTY_LONGS;
    private long[] partEnds = LongsRef.EMPTY_LONGS;
    private long[] partKeys = LongsRef.EMPTY_LONGS;

    PartsProbe(boolean withValues, long lookUps) {
      this.withValues = withValues;
      this.lookUps = lookUps;
      this.walk = new PartWalk<>(list -> list.probe(withValues, share(list, lookUps)));
    }

    @Override
    protected Cursor open() {
      return withValues ? cursor(true) : cursor(0, lookUps);
    }

    @Override
    public long endOfWitness(long first, long last, ValueTest test) throws IOException {
      for (Probe at; (at = walk.reaching(first)) != null; walk.leave()) {
        long end = at.endOfWitness(first, last, test);
        if (end != Cursor.END) {
          return end;
        }
      }
      return Cursor.END;
    }

    @Override
    public void find(
        boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
        throws IOException {
      if (partKeys.length < count) {
        partKeys = new long[Math.max(count, Math.min(Cursor.BATCH, 2 * count))];
        partStarts = new long[partKeys.length];
        partEnds = new long[partKeys.length];
      }
      int done = 0;
      for (Probe at; done < count && (at = walk.reaching(keys[done] + offset)) != null; ) {
        long last = walk.last() - offset;
        int asked =
            (keys[count - 1] <= last ? count : Cursor.search(keys, done, count, last + 1)) - done;
        System.arraycopy(keys, done, partKeys, 0, asked);
        at.find(byEnd, partKeys, asked, offset, partStarts, partEnds);
        int found = asked;
        if (at.exhausted()) {
          found = Cursor.search(partStarts, 0, asked, Cursor.END);
          walk.leave();
        }
        System.arraycopy(partStarts, 0, foundStarts, done, found);
        System.arraycopy(partEnds, 0, foundEnds, done, found);
        done += found;
      }
      Arrays.fill(foundStarts, done, count, Cursor.END);
      Arrays.fill(foundEnds, done, count, Cursor.END);
      standOn(foundStarts[count - 1], foundEnds[count - 1]);
    }
  }

  @Override
  public Hopper hopper() {
    return new Hopper() {
      private final @Nullable Hopper[] hoppers = new Hopper[parts.size()];

      @Override
      public Annotation tau(long k) throws IOException {
        return forwards(k, false);
      }

      @Override
      public Annotation rho(long k) throws IOException {
        return forwards(k, true);
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        return backwards(k, true);
      }

      @Override
      public Annotation rhoBack(long k) throws IOException {
        return backwards(k, false);
      }

      private Annotation forwards(long k, boolean byEnd) throws IOException {
        Annotation found = Annotation.AFTER_ALL;
        for (int i = reaching(k); i < hoppers.length && found.isSentinel(); i++) {
          found = byEnd ? of(i).rho(k) : of(i).tau(k);
        }
        return found;
      }

      private Annotation backwards(long k, boolean byEnd) throws IOException {
        Annotation found = Annotation.BEFORE_ALL;
        for (int i = Math.min(reaching(k), hoppers.length - 1); i >= 0 && found.isSentinel(); i--) {
          found = byEnd ? of(i).tauBack(k) : of(i).rhoBack(k);
        }
        return found;
      }

      private Hopper of(int part) throws IOException {
        Hopper hopper = hoppers[part];
        if (hopper == null) {
          hoppers[part] = hopper = parts.get(part).list().hopper();
        }
        return hopper;
      }
    };
  }

  /** Returns the first part whose range ends at or after {@code k}, or the number of parts. */
  private int reaching(long k) {
    int low = 0;
    for (int high = parts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).last() < k) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
