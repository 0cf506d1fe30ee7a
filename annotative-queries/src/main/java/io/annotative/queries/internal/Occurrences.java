package io.annotative.queries.internal;

import io.annotative.internal.list.HeapList;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** Where a term, or a set of words, occurs in a segment of any postings format. */
interface Occurrences {
  /** Returns a new iterator over the documents. */
  DocIdSetIterator documents() throws IOException;

  /**
   * Adds one document's annotations, moved up by {@code base}, and returns their greatest end or
   * -1. The documents are asked for in increasing order.
   */
  long read(int doc, long base, HeapList into) throws IOException;
}
