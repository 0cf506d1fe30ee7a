package io.annotative.queries.internal;

import io.annotative.index.Hits;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.eval.CursorHits;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.plan.Plan;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds documents by running a {@link DensePlan} and looking up each hit's document.
 *
 * <p>It works through the segment a stretch at a time. Where a stretch has no further hit, it stops
 * on the stretch's last document, which does not match. Control thus returns to Lucene often enough
 * for time-outs and cancellation, however rare the hits are.
 */
final class DenseFinder extends HitFinder {
  /** A stretch of this many addresses takes milliseconds at worst, for a few operands. */
  private static final long STRETCH = 1 << 23;

  /** A query with more operands than this gets stretches that are shorter in proportion. */
  private static final int FEW_OPERANDS = 4;

  final Partition partition;
  private final Evaluator evaluator;
  private final boolean withValues;
  private final long stretch;
  private List<Cursor> levels = List.of();
  private @Nullable CursorHits hits;
  private boolean matches;

  /** The first document after the current stretch. */
  int stretchEnd;

  DenseFinder(DensePlan plan, boolean withValues) {
    this.partition = plan.partition();
    this.evaluator = plan.evaluator();
    this.withValues = withValues;
    this.stretch = STRETCH * FEW_OPERANDS / Math.max(FEW_OPERANDS, plan.operands());
  }

  /** Returns the cursors of a stretch that holds {@code document}. */
  List<Cursor> cover(int document) throws IOException {
    if (document >= stretchEnd) {
      long last = Math.min(partition.limit() - 1, partition.base(document) + stretch);
      stretchEnd = partition.document(last) + 1;
      double share = (double) (last + 1 - partition.base(document)) / (double) partition.limit();
      levels = evaluator.cursors(withValues, partition.base(stretchEnd) - 1, share);
      hits = null;
    }
    return levels;
  }

  @Override
  public int advance(int target) throws IOException {
    if (target >= partition.documents()) {
      doc = NO_MORE_DOCS;
    } else {
      long start = firstStart(cover(target), partition.base(target));
      matches = start < partition.base(stretchEnd);
      doc = matches ? partition.document(start) : stretchEnd - 1;
    }
    return doc;
  }

  @Override
  void markMatches(int upTo, FixedBitSet bits, int offset) throws IOException {
    for (; doc < upTo; advance(Math.min(upTo, stretchEnd))) {
      if (matches) {
        bits.set(doc - offset);
        long limit = partition.base(Math.min(upTo, stretchEnd));
        for (Cursor level : levels) {
          markBelow(limit, level, bits, offset);
        }
      }
    }
  }

  private void markBelow(long limit, Cursor level, FixedBitSet bits, int offset)
      throws IOException {
    while (level.start() < limit) {
      long[] starts = level.starts;
      int last = doc;
      for (int i = level.index; i < level.size && starts[i] < limit; i++) {
        last = partition.document(starts[i]);
        bits.set(last - offset);
      }
      level.seekStart(partition.base(last + 1));
    }
  }

  @Override
  public boolean matches() {
    return matches;
  }

  @Override
  public Hits hits() {
    if (hits == null) {
      hits = new CursorHits(levels);
    }
    return hits.range(partition.base(doc), partition.base(doc + 1) - 1, partition.base(doc));
  }

  @Override
  float matchCost() {
    return 1;
  }

  @Override
  public long cost() {
    long estimate = 1;
    for (Plan level : evaluator.levels()) {
      estimate = Math.min(partition.documents(), estimate + level.shape().estimate());
    }
    return estimate;
  }
}
