package io.annotative.queries.internal;

import io.annotative.index.Hits;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.FixedBitSet;

/** Iterates over the documents that may have a hit, deleted ones too, and finds their hits. */
public abstract class HitFinder extends DocIdSetIterator {
  /** What it costs to read one term's positions in a document, in the units of a phrase query. */
  static final float TERM_COST = 128;

  int doc = -1;

  /** Returns a finder without documents. */
  static HitFinder none() {
    return new HitFinder() {
      @Override
      public int advance(int target) {
        doc = NO_MORE_DOCS;
        return doc;
      }

      @Override
      public boolean matches() {
        return false;
      }

      @Override
      public Hits hits() {
        throw new IllegalStateException("there is no current document");
      }

      @Override
      float matchCost() {
        return 0;
      }

      @Override
      public long cost() {
        return 0;
      }
    };
  }

  /** Tells whether the current document has a hit. */
  public abstract boolean matches() throws IOException;

  /** Returns the hits, in positions, of a document that matches. They can be read once. */
  public abstract Hits hits() throws IOException;

  /** Counts the hits of a document that matches, in place of reading them. */
  public long countHits() throws IOException {
    long count = 0;
    for (Hits hits = hits(); hits.next(); ) {
      count++;
    }
    return count;
  }

  /** Returns a bound on that number that is cheap to know before {@link #matches}. */
  public long mostHits() throws IOException {
    return Long.MAX_VALUE;
  }

  abstract float matchCost();

  /** Sets bit {@code doc - offset} for each match from the current document to below a bound. */
  void markMatches(int upTo, FixedBitSet bits, int offset) throws IOException {
    for (; doc < upTo; nextDoc()) {
      if (matches()) {
        bits.set(doc - offset);
      }
    }
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  public final TwoPhaseIterator twoPhase() {
    return new BulkTwoPhase(this) {
      @Override
      public boolean matches() throws IOException {
        return HitFinder.this.matches();
      }

      @Override
      public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
        markMatches(upTo, bits, offset);
      }

      @Override
      public float matchCost() {
        return HitFinder.this.matchCost();
      }
    };
  }

  /** Moves each level to an address, and returns the least start from there on. */
  static long firstStart(List<Cursor> levels, long from) throws IOException {
    long first = Cursor.END;
    for (int i = 0; i < levels.size(); i++) {
      Cursor level = levels.get(i);
      level.seekStart(from);
      first = Math.min(first, level.start());
    }
    return first;
  }
}
