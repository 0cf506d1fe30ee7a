package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Scores a range of documents from one checkpoint to the next. */
final class StoppableBulkScorer extends BulkScorer {
  private final BulkScorer in;
  private final Checkpoints checkpoints;

  StoppableBulkScorer(BulkScorer in, Checkpoints checkpoints) {
    this.in = in;
    this.checkpoints = checkpoints;
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
      throws IOException {
    int next = min;
    do {
      next = in.score(collector, acceptDocs, next, Math.min(max, checkpoints.reach(next)));
    } while (next < max);
    return next;
  }

  @Override
  public long cost() {
    return in.cost();
  }
}
