package io.annotative.codec.internal;

import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.search.DocIdSetIterator;

/** One bound for all documents: the greatest frequency that a term's counts allow. */
public final class FlatImpacts extends Impacts {
  private final FreqAndNormBuffer bound = new FreqAndNormBuffer();

  public FlatImpacts(int maxFreq) {
    bound.growNoCopy(1);
    bound.add(maxFreq, 1);
  }

  @Override
  public int numLevels() {
    return 1;
  }

  @Override
  public int getDocIdUpTo(int level) {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public FreqAndNormBuffer getImpacts(int level) {
    return bound;
  }
}
