package io.annotative.queries.internal;

import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import io.annotative.internal.query.eval.Gated;
import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Wraps what Lucene calls back into, so that each call runs in the search's scope. */
final class Scoped {
  private Scoped() {}

  static BulkScorer bulkScorer(QueryScope scope, BulkScorer in) {
    return new BulkScorer() {
      @Override
      public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
          throws IOException {
        return scope.call(() -> in.score(collector, acceptDocs, min, max));
      }

      @Override
      public long cost() {
        return in.cost();
      }
    };
  }

  static HitFinder finder(QueryScope scope, HitFinder in) {
    return new HitFinder() {
      @Override
      public int advance(int target) throws IOException {
        scope.enter();
        try {
          doc = in.advance(target);
          return doc;
        } finally {
          scope.leave();
        }
      }

      @Override
      public boolean matches() throws IOException {
        return scope.call(in::matches);
      }

      @Override
      public Hits hits() throws IOException {
        return Scoped.hits(scope, scope.call(in::hits));
      }

      @Override
      public long countHits() throws IOException {
        return scope.call(in::countHits);
      }

      @Override
      public long mostHits() throws IOException {
        return in.mostHits();
      }

      @Override
      void markMatches(int upTo, FixedBitSet bits, int offset) throws IOException {
        scope.enter();
        try {
          in.markMatches(upTo, bits, offset);
          doc = in.docID();
        } finally {
          scope.leave();
        }
      }

      @Override
      float matchCost() {
        return in.matchCost();
      }

      @Override
      public long cost() {
        return in.cost();
      }
    };
  }

  private static Hits hits(QueryScope scope, Hits in) {
    return new Hits() {
      @Override
      public boolean next() throws IOException {
        return (in instanceof Gated.InBatches batches && batches.nextInBatch())
            || scope.call(in::next);
      }

      @Override
      public long start() {
        return in.start();
      }

      @Override
      public long end() {
        return in.end();
      }

      @Override
      public Value value() {
        return in.value();
      }
    };
  }
}
