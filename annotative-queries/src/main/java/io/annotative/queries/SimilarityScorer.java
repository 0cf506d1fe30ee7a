package io.annotative.queries;

import io.annotative.queries.internal.HitFinder;
import io.annotative.queries.internal.MajorWeight;
import io.annotative.queries.internal.SegmentSimilarity;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/**
 * Scores each document by a similarity, with its number of hits as the frequency. Once a collector
 * has named a least score, it passes over the documents that cannot reach it, where it can without
 * reading a position.
 */
final class SimilarityScorer extends MajorWeight.MajorScorer {
  private final HitFinder finder;
  private final SegmentSimilarity similarity;
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;
  private float least;
  private int scoredDoc = -1;
  private float scored;

  SimilarityScorer(Weight weight, HitFinder finder, SegmentSimilarity similarity) {
    super(weight);
    this.finder = finder;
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
    this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  private boolean competes() throws IOException {
    long most = finder.mostHits();
    return most > 0
        && (most == Long.MAX_VALUE || similarity.score(docID(), most) >= least)
        && finder.matches()
        && score() >= least;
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
      scoredDoc = docID();
      scored = similarity.score(scoredDoc, finder.countHits());
    }
    return scored;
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
