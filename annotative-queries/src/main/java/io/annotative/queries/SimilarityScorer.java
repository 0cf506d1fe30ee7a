package io.annotative.queries;

import io.annotative.queries.internal.HitFinder;
import io.annotative.queries.internal.SegmentSimilarity;
import java.io.IOException;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/**
 * Scores each document by a similarity, with its number of hits as the frequency. Once a collector
 * has named a least score, it passes over the documents that cannot reach it, where it can without
 * reading a position.
 */
final class SimilarityScorer extends FinderScorer {
  private final SegmentSimilarity similarity;
  private final TwoPhaseIterator twoPhase;

  private float least;

  SimilarityScorer(Weight weight, HitFinder finder, SegmentSimilarity similarity) {
    super(weight, finder);
    this.similarity = similarity;

    float matchCost = finder.twoPhase().matchCost();
    this.twoPhase =
        new TwoPhaseIterator(finder) {
          @Override
          public boolean matches() throws IOException {
            return least == 0 ? finder.matches() : competes();
          }

          @Override
          public float matchCost() {
            return matchCost;
          }
        };
  }

  private boolean competes() throws IOException {
    long most = finder.mostHits();
    return most > 0
        && (most == Long.MAX_VALUE || similarity.score(docID(), most) >= least)
        && finder.matches()
        && score() >= least;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  float scoreHits() throws IOException {
    return similarity.score(docID(), finder.countHits());
  }

  @Override
  public float getMaxScore(int upTo) {
    return similarity.maxScore();
  }

  @Override
  public void setMinCompetitiveScore(float score) {
    least = score;
  }
}
