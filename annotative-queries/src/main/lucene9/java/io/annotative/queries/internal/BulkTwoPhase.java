package io.annotative.queries.internal;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.FixedBitSet;

/** Declares the bulk call that Lucene 10 makes, so that one subclass serves 9 and 10. */
abstract class BulkTwoPhase extends TwoPhaseIterator {
  BulkTwoPhase(DocIdSetIterator approximation) {
    super(approximation);
  }

  public abstract void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException;
}
