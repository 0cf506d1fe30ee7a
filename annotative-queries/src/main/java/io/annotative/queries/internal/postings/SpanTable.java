package io.annotative.queries.internal.postings;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.QueryScope;
import io.annotative.internal.Values;
import io.annotative.internal.list.HeapList;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A term's annotations on the heap, as postings that reach any document in one step. Document d has
 * the addresses from {@code d << SHIFT} on. It may be shared between threads.
 */
public final class SpanTable {
  public static final int SHIFT = 31;

  private final HeapList list;
  private final int documents;

  /** For each document and one more, how many annotations lie in the documents before it. */
  private final int[] firsts;

  /** Takes a list that has annotations in so many of a segment's documents. */
  public SpanTable(HeapList list, int documents, int maxDoc) {
    this.list = list;
    this.documents = documents;
    this.firsts = new int[maxDoc + 1];
    for (int doc = 0, at = 0; doc <= maxDoc; doc++) {
      while (at < list.count() && list.start(at) >>> SHIFT < doc) {
        at++;
      }
      firsts[doc] = at;
    }
  }

  /** Tells whether a term is common enough that a table's entry for each document is no waste. */
  public static boolean suits(long count, int maxDoc) {
    return count > maxDoc / 4;
  }

  static long bytes(long count, int maxDoc) {
    return 18 * count + (long) Integer.BYTES * maxDoc;
  }

  /** Reads a term's spans without their values. */
  static SpanTable read(PostingsEnum postings, int maxDoc) throws IOException {
    HeapList list = new HeapList();
    SpanPayload payload = new SpanPayload();
    int documents = 0;
    for (int doc; (doc = postings.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; documents++) {
      QueryScope.tick();
      for (int left = postings.freq(); left > 0; left--) {
        long start = postings.nextPosition();
        payload.read(postings.getPayload());
        long base = (long) doc << SHIFT;
        list.add(
            base + start,
            base + Math.min(Integer.MAX_VALUE, start + payload.length()),
            Values.NONE,
            0);
      }
    }
    return new SpanTable(list, documents, maxDoc);
  }

  public PostingsEnum postings() {
    return new Reader();
  }

  /** Tells a span's length without the detour through a payload. */
  final class Reader extends PostingsEnum {
    private final SpanPayload payload = new SpanPayload();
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
      if (target >= firsts.length - 1 || firsts[target] == list.count()) {
        doc = NO_MORE_DOCS;
      } else {
        at = firsts[target] - 1;
        doc = firsts[target + 1] > firsts[target] ? target : (int) (list.start(at + 1) >>> SHIFT);
      }
      return doc;
    }

    @Override
    public int freq() {
      return firsts[doc + 1] - firsts[doc];
    }

    @Override
    public int nextPosition() {
      return (int) list.start(++at) & Integer.MAX_VALUE;
    }

    int length() {
      return (int) (list.end(at) - list.start(at));
    }

    @Override
    public @Nullable BytesRef getPayload() {
      return payload.write(length(), list.kind(at), list.valueBits(at));
    }

    @Override
    public int startOffset() {
      return -1;
    }

    @Override
    public int endOffset() {
      return -1;
    }

    @Override
    public long cost() {
      return documents;
    }
  }
}
