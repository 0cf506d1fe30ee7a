package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/**
 * Another's matches over a view of its candidates, on Lucene 9. Each major version has its own
 * copy.
 */
final class MajorTwoPhase extends TwoPhaseIterator {
  private final TwoPhaseIterator in;

  MajorTwoPhase(DocIdSetIterator candidates, TwoPhaseIterator in, Checkpoints unused) {
    super(candidates);
    this.in = in;
  }

  @Override
  public boolean matches() throws IOException {
    return in.matches();
  }

  @Override
  public float matchCost() {
    return in.matchCost();
  }
}
