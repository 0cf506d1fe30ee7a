package io.annotative.queries.internal.postings;

import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;

/** Stands for some postings in a plan. Only {@link DocumentPlan} can read it. */
public record PostingsList(Occurrences occurrences) implements AnnotationList {
  @Override
  public Shape shape() {
    boolean plain = !occurrences.hasPayloads();
    return new Shape(count(), 1, plain ? 1 : Shape.UNBOUNDED, !plain, plain);
  }

  @Override
  public long count() {
    return occurrences.count();
  }

  @Override
  public Cursor cursor(boolean withValues) {
    throw new UnsupportedOperationException("postings have no addresses");
  }

  @Override
  public Hopper hopper() {
    throw new UnsupportedOperationException("postings have no addresses");
  }
}
