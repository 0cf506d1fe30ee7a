package io.annotative.queries;

import io.annotative.queries.internal.HitFinder;
import io.annotative.queries.internal.MajorWeight;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Scores a finder's documents. Their hits can be read only once, so it keeps the current score. */
abstract class FinderScorer extends MajorWeight.MajorScorer {
  final HitFinder finder;
  private @Nullable DocIdSetIterator iterator;
  private int scoredDoc = -1;
  private float scored;

  FinderScorer(Weight weight, HitFinder finder) {
    super(weight);
    this.finder = finder;
  }

  /** Works out the score of the current document. */
  abstract float scoreHits() throws IOException;

  @Override
  public final int docID() {
    return finder.docID();
  }

  @Override
  public final DocIdSetIterator iterator() {
    if (iterator == null) {
      iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhaseIterator());
    }
    return iterator;
  }

  @Override
  public abstract TwoPhaseIterator twoPhaseIterator();

  @Override
  public final float score() throws IOException {
    if (scoredDoc != docID()) {
      scored = scoreHits();
      scoredDoc = docID();
    }
    return scored;
  }
}
