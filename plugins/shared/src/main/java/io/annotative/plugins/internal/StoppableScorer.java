package io.annotative.plugins.internal;

import io.annotative.queries.internal.MajorWeight;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** A scorer that passes its checkpoints as it advances, whether or not documents match. */
final class StoppableScorer extends MajorWeight.MajorScorer {
  private final Scorer in;
  private final @Nullable TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;

  StoppableScorer(Weight weight, Scorer in, Checkpoints checkpoints) {
    super(weight);
    this.in = in;
    TwoPhaseIterator inner = in.twoPhaseIterator();
    if (inner == null) {
      this.twoPhase = null;
      this.iterator = new Documents(in.iterator(), checkpoints);
    } else {
      Documents candidates = new Documents(inner.approximation(), checkpoints);
      this.twoPhase = new MajorTwoPhase(candidates, inner, checkpoints);
      this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    }
  }

  @Override
  public int docID() {
    return in.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public @Nullable TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() throws IOException {
    return in.score();
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    return in.getMaxScore(upTo);
  }

  @Override
  public void setMinCompetitiveScore(float score) throws IOException {
    in.setMinCompetitiveScore(score);
  }

  private static final class Documents extends DocIdSetIterator {
    private final DocIdSetIterator in;
    private final Checkpoints checkpoints;

    Documents(DocIdSetIterator in, Checkpoints checkpoints) {
      this.in = in;
      this.checkpoints = checkpoints;
    }

    @Override
    public int docID() {
      return in.docID();
    }

    @Override
    public int nextDoc() throws IOException {
      checkpoints.reach(in.docID());
      return in.nextDoc();
    }

    @Override
    public int advance(int target) throws IOException {
      checkpoints.reach(target);
      return in.advance(target);
    }

    @Override
    public long cost() {
      return in.cost();
    }
  }
}
