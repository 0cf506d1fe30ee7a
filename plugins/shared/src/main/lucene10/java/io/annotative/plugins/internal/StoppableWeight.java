package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Gives a weight's scorers their checkpoints on Lucene 10. Each major version has its own copy. */
final class StoppableWeight extends FilterWeight {
  private final GclQuery query;

  StoppableWeight(GclQuery query, Weight in) {
    super(in);
    this.query = query;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    ScorerSupplier inner = in.scorerSupplier(leaf);
    if (inner == null) {
      return null;
    }
    Checkpoints checkpoints = query.checkpoints(leaf);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new StoppableScorer(StoppableWeight.this, inner.get(leadCost), checkpoints);
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        return new StoppableBulkScorer(inner.bulkScorer(), checkpoints);
      }

      @Override
      public long cost() {
        return inner.cost();
      }
    };
  }
}
