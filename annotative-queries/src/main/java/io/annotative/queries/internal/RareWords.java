package io.annotative.queries.internal;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.Values;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a prefix's rare words, in one array. A common prefix has thousands of them, and
 * their positions take less memory than an open postings reader for each would.
 */
final class RareWords implements Occurrences {
  private static final int MAX_OCCURRENCES = 256;

  private final SpanPayload payload = new SpanPayload();
  private @Nullable PostingsEnum reused;

  /** The document in the high half, the position in the low one. */
  private long[] places = new long[0];

  private int count;
  private boolean sorted;
  private int next;

  /** Takes the dictionary's current term, unless it is frequent or has lengths or values. */
  boolean absorb(TermsEnum dictionary) throws IOException {
    long occurrences = dictionary.totalTermFreq();
    if (occurrences < 0 || occurrences > MAX_OCCURRENCES) {
      return false;
    }
    PostingsEnum postings = dictionary.postings(reused, PostingsEnum.PAYLOADS);
    reused = postings;
    int end = count;
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      places = ArrayUtil.grow(places, end + postings.freq());
      for (int left = postings.freq(); left > 0; left--) {
        places[end++] = ((long) postings.docID() << 32) | postings.nextPosition();
        if (payload.read(postings.getPayload())) {
          return false;
        }
      }
    }
    count = end;
    return true;
  }

  @Override
  public DocIdSetIterator documents() {
    return new DocIdSetIterator() {
      private int doc = -1;
      private int at;

      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() {
        return advance(doc + 1);
      }

      @Override
      public int advance(int target) {
        at = firstIn(target, at);
        doc = at == count ? NO_MORE_DOCS : (int) (places[at] >>> 32);
        return doc;
      }

      @Override
      public long cost() {
        return count;
      }
    };
  }

  @Override
  public long read(int doc, long base, HeapList into) {
    long last = -1;
    for (next = firstIn(doc, next); next < count && places[next] >>> 32 == doc; next++) {
      last = base + (int) places[next];
      into.add(last, last, Values.NONE, 0);
    }
    return last;
  }

  private int firstIn(int doc, int from) {
    if (!sorted) {
      Arrays.sort(places, 0, count);
      sorted = true;
    }
    long key = (long) doc << 32;
    return from == count || places[count - 1] < key
        ? count
        : Cursor.search(places, from, count, key);
  }
}
