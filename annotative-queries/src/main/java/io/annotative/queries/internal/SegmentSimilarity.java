package io.annotative.queries.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/**
 * A similarity in one segment. It opens the norms when the first is needed, and takes documents in
 * order.
 */
public final class SegmentSimilarity {
  private final Similarity.SimScorer scorer;
  private final LeafReader reader;
  private final String field;
  private @Nullable NumericDocValues norms;
  private int doc = -1;
  private long norm = 1;

  public SegmentSimilarity(Similarity.SimScorer scorer, LeafReader reader, String field) {
    this.scorer = scorer;
    this.reader = reader;
    this.field = field;
  }

  /** Returns 1 without norms, and for a document whose only terms are late ones. */
  long norm(int target) throws IOException {
    if (target != doc) {
      norms = doc < 0 ? reader.getNormValues(field) : norms;
      doc = target;
      norm = norms != null && norms.advanceExact(target) ? norms.longValue() : 1;
    }
    return norm == 0 ? 1 : norm;
  }

  float scoreWithNorm(long hits, long norm) {
    return scorer.score((float) hits, norm);
  }

  public float score(int doc, long hits) throws IOException {
    return scoreWithNorm(hits, norm(doc));
  }

  /** A similarity's score never falls with the frequency, and never rises with the norm. */
  public float maxScore() {
    return scorer.score(Float.MAX_VALUE, 1);
  }

  public Explanation explain(int doc, long hits) throws IOException {
    return scorer.explain(Explanation.match((float) hits, "freq, the number of hits"), norm(doc));
  }
}
