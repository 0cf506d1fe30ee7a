package io.annotative.queries;

import io.annotative.index.Hits;
import io.annotative.queries.internal.HitFinder;
import io.annotative.queries.internal.MajorWeight;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/** Scores each document from its hits. */
final class HitScorer extends MajorWeight.MajorScorer {
  private final HitFinder finder;
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;
  private final HitScore score;
  private int scoredDoc = -1;
  private float scored;

  HitScorer(Weight weight, HitFinder finder, Scoring scoring, float boost) {
    super(weight);
    this.finder = finder;
    this.twoPhase = finder.twoPhase();
    this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    this.score = new HitScore(scoring, boost);
  }

  @Override
  public int docID() {
    return finder.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() throws IOException {
    if (scoredDoc != docID()) {
      for (Hits hits = finder.hits(); hits.next(); ) {
        score.add(hits.start(), hits.end(), hits.value());
      }
      scored = score.take();
      scoredDoc = docID();
    }
    return scored;
  }

  @Override
  public float getMaxScore(int upTo) {
    return score.max();
  }
}
