package io.annotative.internal.store.segment;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.IndexedHopper;
import io.annotative.internal.list.Shape;

/** The runs of some {@link Ranges} as annotations, read where they lie. */
record RunList(Ranges runs) implements AnnotationList {
  @Override
  public Shape shape() {
    return new Shape(runs.size(), 1, Shape.UNBOUNDED, false, true);
  }

  @Override
  public long count() {
    return runs.size();
  }

  @Override
  public Cursor cursor(boolean withValues) {
    return new Cursor(runs.size(), false, false) {
      private int next;

      @Override
      protected int fill(long minStart, long minEnd) {
        next = Math.max(next, runs.find(Math.max(minStart, minEnd)));
        int copied = runs.copy(next, wanted, starts, ends);
        next += copied;
        return copied;
      }
    };
  }

  @Override
  public Hopper hopper() {
    return new IndexedHopper(runs.size()) {
      @Override
      protected long rank(boolean byEnd, long k) {
        int run = runs.find(k);
        return byEnd || run == runs.size() || runs.start(run) >= k ? run : run + 1L;
      }

      @Override
      protected Annotation get(long number) {
        return new Annotation(runs.start((int) number), runs.end((int) number));
      }
    };
  }
}
