package io.annotative.queries.internal;

import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/** Lucene 10 declares the bulk call itself; the copy of this class for Lucene 9 adds it. */
abstract class BulkTwoPhase extends TwoPhaseIterator {
  BulkTwoPhase(DocIdSetIterator approximation) {
    super(approximation);
  }
}
