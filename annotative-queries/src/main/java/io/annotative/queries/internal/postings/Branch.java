package io.annotative.queries.internal.postings;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * A step that a hit can do without, and which therefore keeps its own place among the documents.
 */
final class Branch {
  final Step step;
  final DocIdSetIterator documents;

  Branch(Step step, DocIdSetIterator documents) {
    this.step = step;
    this.documents = documents;
  }

  private boolean reaches(int doc) throws IOException {
    int at = documents.docID();
    return (at < doc ? documents.advance(doc) : at) == doc;
  }

  /** As {@link Step#findUpTo}, in any document. */
  boolean findUpTo(int doc, long horizon, long limit) throws IOException {
    if (reaches(doc)) {
      return step.findUpTo(doc, horizon, limit);
    }
    step.size = 0;
    return false;
  }

  long mostHits(int doc) throws IOException {
    return reaches(doc) ? step.mostHits(doc) : 0;
  }
}
