package io.annotative.queries.internal;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Collects the documents of a batch of hits at once, for searches that want no scores. */
final class BatchScorer extends BulkScorer {
  private final DenseFinder finder;
  private final Partition partition;
  private final Batch batch = new Batch();

  /** The finder's plan has one level. */
  BatchScorer(DenseFinder finder) {
    this.finder = finder;
    this.partition = finder.partition;
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
      throws IOException {
    collector.setScorer(batch.scorable);
    int end = Math.min(max, partition.documents());
    for (int next = min; next < end; ) {
      Cursor cursor = finder.cover(next).get(0);
      int stop = Math.min(end, finder.stretchEnd);
      long limit = partition.base(stop);
      cursor.seekStart(partition.base(next));
      while (cursor.start() < limit) {
        int last = batch.take(cursor, limit);
        batch.keep(acceptDocs);
        batch.passTo(collector);
        cursor.seekStart(partition.base(last + 1));
      }
      next = stop;
    }
    return max >= partition.documents() ? DocIdSetIterator.NO_MORE_DOCS : max;
  }

  @Override
  public long cost() {
    return finder.cost();
  }

  private final class Batch extends DocumentBatch {
    Batch() {
      super(Cursor.BATCH);
    }

    /** Notes the distinct documents of the hits below the limit, and returns the last. */
    int take(Cursor cursor, long limit) {
      long[] starts = cursor.starts;
      int size = cursor.size;
      int to = starts[size - 1] < limit ? size : Cursor.search(starts, cursor.index, size, limit);
      int distinct = 0;
      int last = -1;
      for (int i = cursor.index; i < to; i++) {
        int doc = partition.document(starts[i]);
        docs[distinct] = doc;
        distinct += (last - doc) >>> 31;
        last = doc;
      }
      cursor.index = to - 1;
      first = 0;
      count = distinct;
      return last;
    }

    void keep(@Nullable Bits acceptDocs) {
      if (acceptDocs != null) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
          if (acceptDocs.get(docs[i])) {
            docs[kept++] = docs[i];
          }
        }
        count = kept;
      }
    }
  }
}
