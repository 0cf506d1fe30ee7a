package io.annotative.queries.internal.postings;

import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The documents of any of several iterators. */
public final class DocumentUnion extends DocIdSetIterator {
  private final PriorityQueue<DocIdSetIterator> queue;
  private final long cost;

  private DocumentUnion(List<DocIdSetIterator> iterators) {
    this.queue =
        new PriorityQueue<>(iterators.size()) {
          @Override
          protected boolean lessThan(DocIdSetIterator a, DocIdSetIterator b) {
            return a.docID() < b.docID();
          }
        };
    this.queue.addAll(iterators);
    this.cost = iterators.stream().mapToLong(DocIdSetIterator::cost).sum();
  }

  /** Returns null for no iterators. */
  public static @Nullable DocIdSetIterator of(List<DocIdSetIterator> iterators) {
    if (iterators.size() > 1) {
      return new DocumentUnion(iterators);
    }
    return iterators.isEmpty() ? null : iterators.get(0);
  }

  @Override
  public int docID() {
    return queue.top().docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(docID() + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    while (docID() < target) {
      QueryScope.tick();
      queue.top().advance(target);
      queue.updateTop();
    }
    return docID();
  }

  @Override
  public long cost() {
    return cost;
  }
}
