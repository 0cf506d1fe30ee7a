package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Gives a weight's scorers their checkpoints on Lucene 9. Each major version has its own copy. */
final class StoppableWeight extends FilterWeight {
  private final GclQuery query;

  StoppableWeight(GclQuery query, Weight in) {
    super(in);
    this.query = query;
  }

  @Override
  public int count(LeafReaderContext leaf) throws IOException {
    return in.count(leaf);
  }

  @Override
  public @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
    Scorer scorer = in.scorer(leaf);
    return scorer == null ? null : new StoppableScorer(this, scorer, query.checkpoints(leaf));
  }

  @Override
  public @Nullable BulkScorer bulkScorer(LeafReaderContext leaf) throws IOException {
    BulkScorer scorer = in.bulkScorer(leaf);
    return scorer == null ? null : new StoppableBulkScorer(scorer, query.checkpoints(leaf));
  }
}
