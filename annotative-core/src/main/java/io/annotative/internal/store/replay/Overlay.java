package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/** A list laid over an older one: of two that nest the inner stays, of two alike the newer. */
final class Overlay extends DerivedList {
  private final AnnotationList older;
  private final AnnotationList newer;

  Overlay(AnnotationList older, AnnotationList newer) {
    super(union(older.shape(), newer.shape(), false));
    this.older = older;
    this.newer = newer;
  }

  @Override
  public Cursor cursor(boolean withValues) throws IOException {
    Cursor a = older.cursor(withValues);
    Cursor b = newer.cursor(withValues);
    long reach = shape().maxWidth() - 1;
    return new Batches(withValues) {
      @Override
      protected int fill(long minStart, long minEnd) throws IOException {
        // Seeking by end would pass annotations that displace later ones.
        from = Math.max(from, Math.max(minStart, minEnd - reach));
        int filled = 0;
        while (filled < wanted) {
          a.seekStart(from);
          b.seekStart(from);
          Cursor inner = a.end() < b.end() || (a.end() == b.end() && a.start() > b.start()) ? a : b;
          if (inner.exhausted()) {
            break;
          }
          copy(inner, inner.index, filled++);
          from = inner.start() + 1;
        }
        return filled;
      }
    };
  }

  @Override
  public Hopper hopper() throws IOException {
    Hopper olderHopper = older.hopper();
    Hopper newerHopper = newer.hopper();
    return new Hops() {
      @Override
      public Annotation tau(long k) throws IOException {
        Annotation a = olderHopper.tau(k);
        Annotation b = newerHopper.tau(k);
        return a.end() < b.end() || (a.end() == b.end() && a.start() > b.start()) ? a : b;
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        Annotation a = olderHopper.tauBack(k);
        Annotation b = newerHopper.tauBack(k);
        return a.start() > b.start() || (a.start() == b.start() && a.end() < b.end()) ? a : b;
      }
    };
  }
}
