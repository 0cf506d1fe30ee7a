package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A list that is worked out from others as it is read. */
abstract class DerivedList implements AnnotationList {
  private final Shape shape;
  private long count = -1;

  DerivedList(Shape shape) {
    this.shape = shape;
  }

  /** Returns what holds for the annotations of two lists together. */
  static Shape union(Shape a, Shape b, boolean apart) {
    return new Shape(
        a.estimate() + b.estimate(),
        Math.min(a.minWidth(), b.minWidth()),
        Math.max(a.maxWidth(), b.maxWidth()),
        a.valued() || b.valued(),
        apart && a.disjoint() && b.disjoint());
  }

  @Override
  public final Shape shape() {
    return shape;
  }

  @Override
  public long count() throws IOException {
    if (count < 0) {
      long counted = 0;
      for (Cursor cursor = cursor(false); cursor.nextBatch(); ) {
        counted += cursor.size;
      }
      count = counted;
    }
    return count;
  }

  /** A cursor over this list. */
  abstract class Batches extends Cursor {
    /** Every hit that starts before this has been delivered or may be left out. */
    long from = BEGIN;

    private @Nullable Hopper hopper;
    private long approached = BEGIN;

    Batches(boolean withValues) {
      super(shape.estimate(), shape.points(), withValues && shape.valued());
    }

    /** Copies the next hits that {@code source} has at hand, and returns how many. */
    final int take(Cursor source, long minStart, long minEnd) throws IOException {
      source.seek(Math.max(from, minStart), minEnd);
      if (source.exhausted()) {
        return 0;
      }
      int taken = Math.min(source.size - source.index, starts.length);
      System.arraycopy(source.starts, source.index, starts, 0, taken);
      if (ends != starts) {
        System.arraycopy(source.ends, source.index, ends, 0, taken);
      }
      if (valued) {
        System.arraycopy(source.kinds, source.index, kinds, 0, taken);
        System.arraycopy(source.values, source.index, values, 0, taken);
      }
      from = starts[taken - 1] + 1;
      return taken;
    }

    /** Reads one more batch in the hope that it is near, and hops if it was not. */
    @Override
    protected final void approach(long end) throws IOException {
      if (end == approached) {
        hopper = hopper != null ? hopper : hopper();
        from = Math.max(from, hopper.tauBack(end - 1).start());
      }
      approached = end;
    }
  }

  /** A hopper that derives ρ and ρ′ from τ and τ′: each answer is the neighbour of the other's. */
  abstract static class Hops implements Hopper {
    @Override
    public Annotation rho(long k) throws IOException {
      return tau(k == Long.MIN_VALUE ? k : tauBack(k - 1).start() + 1);
    }

    @Override
    public Annotation rhoBack(long k) throws IOException {
      return tauBack(k == Long.MAX_VALUE ? k : tau(k + 1).end() - 1);
    }
  }
}
