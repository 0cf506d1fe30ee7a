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
  int doc = -1;

  /** Tells whether the current document has a hit. */
  public abstract boolean matches() throws IOException;

  /** Returns the hits, in positions, of a document that matches. They can be read once. */
  public abstract Hits hits() throws IOException;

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
