package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Another's matches over a view of its candidates, on Lucene 10. Each major version has its own
 * copy.
 */
final class MajorTwoPhase extends TwoPhaseIterator {
  private final TwoPhaseIterator in;
  private final Checkpoints checkpoints;

  MajorTwoPhase(DocIdSetIterator candidates, TwoPhaseIterator in, Checkpoints checkpoints) {
    super(candidates);
    this.in = in;
    this.checkpoints = checkpoints;
  }

  @Override
  public boolean matches() throws IOException {
    return in.matches();
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    while (approximation.docID() < upTo) {
      in.intoBitSet(Math.min(upTo, checkpoints.reach(approximation.docID())), bits, offset);
    }
  }

  @Override
  public float matchCost() {
    return in.matchCost();
  }
}
