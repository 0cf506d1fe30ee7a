package io.annotative.queries.internal.postings;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a prefix's rare words, in one array. A common prefix has thousands of them, and
 * their positions take less memory than an open postings reader for each would.
 */
public final class RareWords implements Occurrences {
  private static final int MAX_OCCURRENCES = 128;

  private final SpanPayload payload = new SpanPayload();
  private @Nullable PostingsEnum reused;

  /** The document in the high half, the position in the low one. */
  private long[] places = LongsRef.EMPTY_LONGS;

  private int count;

  private RareWords() {}

  /** Returns the same occurrences, with those of the rare words as one. */
  public static List<Occurrences> gather(List<TermEntry> words) throws IOException {
    List<Occurrences> all = new ArrayList<>();
    RareWords rare = new RareWords();
    for (TermEntry word : words) {
      if (words.size() == 1 || !rare.absorb(word)) {
        all.add(word);
      }
    }
    if (rare.count > 0) {
      Arrays.sort(rare.places, 0, rare.count);
      all.add(rare);
    }
    return all;
  }

  /** Takes a word, unless it is frequent or has lengths or values. */
  private boolean absorb(TermEntry word) throws IOException {
    if (word.count() > MAX_OCCURRENCES) {
      return false;
    }
    QueryScope.checkBytes("the words of a prefix", (long) Long.BYTES * places.length);
    PostingsEnum postings =
        word.postings(reused, word.hasPayloads() ? PostingsEnum.PAYLOADS : PostingsEnum.POSITIONS);
    reused = postings;
    int end = count;
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      places = ArrayUtil.grow(places, end + postings.freq());
      for (int left = postings.freq(); left > 0; left--) {
        places[end++] = ((long) postings.docID() << 32) | postings.nextPosition();
        if (word.hasPayloads() && payload.read(postings.getPayload())) {
          return false;
        }
      }
    }
    count = end;
    return true;
  }

  @Override
  public DocIdSetIterator documents() {
    return positions();
  }

  @Override
  public PostingsEnum positions() {
    return new Reader();
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }

  @Override
  public long count() {
    return count;
  }

  private final class Reader extends PostingsEnum {
    private int doc = -1;
    private int first;
    private int next;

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
      first = firstFrom(target);
      next = first;
      doc = first == count ? NO_MORE_DOCS : (int) (places[first] >>> 32);
      return doc;
    }

    private int firstFrom(int target) {
      long key = (long) target << 32;
      return first == count || places[count - 1] < key
          ? count
          : Cursor.search(places, first, count, key);
    }

    @Override
    public int freq() {
      return firstFrom(doc + 1) - first;
    }

    @Override
    public int nextPosition() {
      return (int) places[next++];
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
    public @Nullable BytesRef getPayload() {
      return null;
    }

    @Override
    public long cost() {
      return count;
    }
  }
}
