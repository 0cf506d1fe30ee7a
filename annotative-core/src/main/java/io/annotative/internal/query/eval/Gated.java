package io.annotative.internal.query.eval;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.QueryScope;
import io.annotative.internal.io.Gate;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/** Wraps what reads an index after the call that made it, so that each move passes its gate. */
public final class Gated {
  private Gated() {}

  public static Hits hits(Gate gate, Hits hits) {
    return new GatedHits(gate, hits);
  }

  public static Hopper hopper(Gate gate, Hopper hopper) {
    return new Hopper() {
      @Override
      public Annotation tau(long k) throws IOException {
        return gate.call(() -> hopper.tau(k));
      }

      @Override
      public Annotation rho(long k) throws IOException {
        return gate.call(() -> hopper.rho(k));
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        return gate.call(() -> hopper.tauBack(k));
      }

      @Override
      public Annotation rhoBack(long k) throws IOException {
        return gate.call(() -> hopper.rhoBack(k));
      }
    };
  }

  public static IndexView.Features features(Gate gate, IndexView.Features features) {
    return new IndexView.Features() {
      @Override
      public boolean next() throws IOException {
        QueryScope.tick();
        return gate.call(features::next);
      }

      @Override
      public String name() {
        return features.name();
      }

      @Override
      public long count() throws IOException {
        return gate.call(features::count);
      }
    };
  }

  public static Cursor cursor(Gate gate, Cursor source) {
    return new Cursor(source.starts.length, source.starts == source.ends, source.valued) {
      private long next = BEGIN;

      @Override
      protected int fill(long minStart, long minEnd) throws IOException {
        int stripe = gate.enter();
        try {
          source.seek(Math.max(next, minStart), minEnd);
        } finally {
          gate.leave(stripe);
        }
        int count = source.exhausted() ? 0 : source.size - source.index;
        for (int i = 0; i < count; i++) {
          copy(source, source.index + i, i);
        }
        next = source.starts[source.size - 1] + 1;
        return count;
      }
    };
  }

  private record GatedHits(Gate gate, Hits hits) implements Hits {
    @Override
    public boolean next() throws IOException {
      gate.checkOpen();
      return (hits instanceof InBatches batches && batches.nextInBatch()) || gate.call(hits::next);
    }

    @Override
    public boolean advance(long address) throws IOException {
      return gate.call(() -> hits.advance(address));
    }

    @Override
    public long start() {
      return hits.start();
    }

    @Override
    public long end() {
      return hits.end();
    }

    @Override
    public Value value() {
      return hits.value();
    }
  }

  /** Hits that are decoded many at a time, so that most moves need not pass the gate. */
  public interface InBatches extends Hits {
    /** Moves to the next hit if that reads nothing, and tells whether it did. */
    boolean nextInBatch();
  }
}
