package io.annotative.codec.internal;

import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.search.DocIdSetIterator;

/** One bound for all documents: the greatest frequency that a term's counts allow. */
public final class FlatImpacts extends Impacts {
  private final List<Impact> bound;

  public FlatImpacts(int maxFreq) {
    this.bound = List.of(new Impact(maxFreq, 1));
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
  public List<Impact> getImpacts(int level) {
    return bound;
  }
}
