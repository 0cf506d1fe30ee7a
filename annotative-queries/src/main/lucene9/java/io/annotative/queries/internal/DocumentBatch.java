package io.annotative.queries.internal;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;

/** Documents in increasing order, from {@code first} to below {@code count}, for a collector. */
abstract class DocumentBatch extends DocIdStream {
  final int[] docs;
  int first;
  int count;
  private int current = -1;

  final Scorable scorable =
      new Scorable() {
        @Override
        public float score() {
          return 0;
        }

        @Override
        public int docID() {
          return current;
        }
      };

  DocumentBatch(int capacity) {
    this.docs = new int[capacity];
  }

  final void passTo(LeafCollector collector) throws IOException {
    collector.collect(this);
  }

  @Override
  public final void forEach(CheckedIntConsumer<IOException> consumer) throws IOException {
    while (first < count) {
      current = docs[first++];
      consumer.accept(current);
    }
  }

  @Override
  public final int count() {
    return count - first;
  }
}
