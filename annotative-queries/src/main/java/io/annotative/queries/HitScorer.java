package io.annotative.queries;

import io.annotative.index.Hits;
import io.annotative.queries.internal.HitFinder;
import java.io.IOException;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/** Scores each document from its hits. */
final class HitScorer extends FinderScorer {
  private final TwoPhaseIterator twoPhase;
  private final HitScore score;

  HitScorer(Weight weight, HitFinder finder, Scoring scoring, float boost) {
    super(weight, finder);
    this.twoPhase = finder.twoPhase();
    this.score = new HitScore(scoring, boost);
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  float scoreHits() throws IOException {
    for (Hits hits = finder.hits(); hits.next(); ) {
      score.add(hits.start(), hits.end(), hits.value());
    }
    return score.take();
  }

  @Override
  public float getMaxScore(int upTo) {
    return score.max();
  }
}
