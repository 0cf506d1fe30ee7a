package io.annotative.queries.internal;

import io.annotative.index.Hits;
import java.io.IOException;

/** A query's hits in one segment's live documents, a document at a time. */
public interface DocumentHits {
  /**
   * Moves to the first document with a hit from {@code target} on, which lies after the current
   * one, and returns it or {@link DocIdSetIterator#NO_MORE_DOCS}.
   */
  int advance(int target) throws IOException;

  /** Returns the current document's hits, in positions. They can be read once. */
  Hits hits() throws IOException;
}
