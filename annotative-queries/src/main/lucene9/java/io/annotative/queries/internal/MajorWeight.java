package io.annotative.queries.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.jspecify.annotations.Nullable;

/** How Lucene 9 asks a weight for scorers. Each major version has its own copy of this class. */
public abstract class MajorWeight extends Weight {
  protected MajorWeight(Query query) {
    super(query);
  }

  protected abstract SegmentQuery on(LeafReaderContext context) throws IOException;

  /** Returns null if the segment plainly has no hit. */
  protected abstract @Nullable Scorer scorer(SegmentQuery segment) throws IOException;

  /** Returns null if documents must be collected one at a time. */
  protected abstract @Nullable BulkScorer batches(SegmentQuery segment);

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
    return scorer(on(context));
  }

  @Override
  public final @Nullable BulkScorer bulkScorer(LeafReaderContext context) throws IOException {
    SegmentQuery segment = on(context);
    BulkScorer batches = batches(segment);
    if (batches != null) {
      return batches;
    }
    Scorer scorer = scorer(segment);
    return scorer == null ? null : new DefaultBulkScorer(scorer);
  }

  protected final Scorer constantScorer(float score, ScoreMode mode, TwoPhaseIterator matches) {
    return new ConstantScoreScorer(this, score, mode, matches);
  }

  /** Returns an automaton that accepts the terms with a prefix. */
  public static ByteRunAutomaton prefixAutomaton(BytesRef prefix) {
    return new ByteRunAutomaton(PrefixQuery.toAutomaton(prefix), true, Integer.MAX_VALUE);
  }

  /** A scorer that is made the same way on Lucene 9 and 10. */
  public abstract static class MajorScorer extends Scorer {
    protected MajorScorer(Weight weight) {
      super(weight);
    }
  }
}
