package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.internal.Values;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.text.RecordData;
import java.io.IOException;

/** A list whose links to its transaction's own text are given their permanent addresses. */
final class PlacedLinks extends DerivedList {
  private final AnnotationList source;
  private final long base;

  PlacedLinks(AnnotationList source, long base) {
    super(source.shape());
    this.source = source;
    this.base = base;
  }

  @Override
  public long count() throws IOException {
    return source.count();
  }

  @Override
  public Cursor cursor(boolean withValues) throws IOException {
    Cursor stored = source.cursor(withValues);
    if (!withValues) {
      return stored;
    }
    return new Batches(true) {
      @Override
      protected int fill(long minStart, long minEnd) throws IOException {
        int taken = take(stored, minStart, minEnd);
        for (int i = 0; i < taken; i++) {
          if (kinds[i] == RecordData.LINK) {
            kinds[i] = Values.LONG;
            values[i] += base;
          }
        }
        return taken;
      }
    };
  }

  @Override
  public Hopper hopper() throws IOException {
    Hopper stored = source.hopper();
    return new Hops() {
      @Override
      public Annotation tau(long k) throws IOException {
        return place(stored.tau(k));
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        return place(stored.tauBack(k));
      }
    };
  }

  private Annotation place(Annotation found) {
    return found.value().kind() == RecordData.LINK
        ? new Annotation(found.start(), found.end(), Value.of(found.value().bits() + base))
        : found;
  }
}
