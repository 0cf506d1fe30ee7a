package io.annotative.codec.internal;

import io.annotative.Annotation;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;

/** Measures how many addresses each document needs in one field of a segment being written. */
final class Extents {
  /** Entry {@code doc + 1} is the number of addresses that the document's tokens reach over. */
  private final long[] reach;

  Extents(int documents) {
    this.reach = new long[documents + 1];
  }

  /**
   * Takes in the documents of {@code terms}, under their new numbers.
   *
   * @param payloads whether the field will keep payloads, which may hold the ends of spans
   */
  void add(Terms terms, boolean payloads, MergeState.DocMap numbers) throws IOException {
    if (terms instanceof ColumnarTerms own) {
      copy(own.partition(), numbers);
    } else {
      scan(terms.iterator(), payloads, numbers);
    }
  }

  /** Returns each document's first address, then the address after them all. Call it once. */
  long[] toBases() {
    for (int i = 1; i < reach.length; i++) {
      reach[i] += reach[i - 1] + 1;
      if (reach[i] > Annotation.MAX_ADDRESS) {
        throw new IllegalArgumentException(
            "a field has more than " + Annotation.MAX_ADDRESS + " positions in one segment");
      }
    }
    return reach;
  }

  private void copy(Partition source, MergeState.DocMap numbers) {
    for (int doc = 0; doc < source.documents(); doc++) {
      int target = numbers.get(doc);
      if (target >= 0) {
        reach[target + 1] = source.base(doc + 1) - source.base(doc) - 1;
      }
    }
  }

  private void scan(TermsEnum terms, boolean payloads, MergeState.DocMap numbers)
      throws IOException {
    SpanPayload span = new SpanPayload();
    PostingsEnum postings = null;
    while (terms.next() != null) {
      postings =
          terms.postings(postings, payloads ? PostingsEnum.PAYLOADS : PostingsEnum.POSITIONS);
      for (int doc; (doc = postings.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        int target = numbers.get(doc);
        if (target < 0) {
          continue;
        }
        long last = 0;
        for (int left = postings.freq(); left > 0; left--) {
          long end = postings.nextPosition();
          if (payloads && span.read(postings.getPayload())) {
            end += span.length();
          }
          last = Math.max(last, end);
        }
        reach[target + 1] = Math.max(reach[target + 1], last + 1);
      }
    }
  }
}
