package io.annotative.queries.internal.postings;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;

/** Where a term, or a set of words, occurs in a segment of any postings format. */
public interface Occurrences {
  /** Returns a new iterator over the documents. */
  DocIdSetIterator documents() throws IOException;

  /** Returns new postings with positions and, if there may be any, payloads. */
  PostingsEnum positions() throws IOException;

  boolean hasPayloads();

  /** Returns the number of occurrences. */
  long count();
}
