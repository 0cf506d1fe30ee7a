package io.annotative.codec.internal;

import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Partition;
import java.io.IOException;

/**
 * A term's positions as one list over the addresses of its segment and field. The postings of the
 * annotative format implement this whenever positions are requested. Nothing here moves them.
 */
public interface ColumnarPostings {
  /** Returns the term's annotations, those in deleted documents too. */
  AnnotationList list() throws IOException;

  /**
   * Tells whether the list's starts and ends both increase strictly. If not, its cursor may only be
   * read from the front or sought by start.
   */
  boolean minimal() throws IOException;

  /** Returns where each document lies. All terms of a segment's field share one instance. */
  Partition partition() throws IOException;
}
