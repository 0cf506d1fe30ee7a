package io.annotative.internal.plan;

import io.annotative.Value;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Partition;
import io.annotative.query.Comparison;

/** A test that a hit passes or fails by itself. */
public sealed interface HitTest {
  /** It has from {@code min} to {@code max} addresses. */
  record Width(long min, long max) implements HitTest {}

  /** It crosses no document. */
  record InOneDocument(Partition partition) implements HitTest {}

  /** It has a value, which compares so with the bound. */
  record ValueIs(Comparison comparison, Value bound) implements HitTest {}

  /** Exactly {@code words} of its addresses lie outside {@code marks}, a disjoint list. */
  record WordCount(int words, AnnotationList marks) implements HitTest {}
}
