package io.annotative.queries.internal.postings;

import io.annotative.codec.internal.ColumnarPostings;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A term that has been found in a segment's dictionary. Like that, it belongs to one thread. */
public final class TermEntry implements Occurrences {
  /** What a look-up has found. Any thread may use it to come back to the term. */
  public record Found(BytesRef term, TermState state, int documents, long count) {
    /** Notes the term that a dictionary stands on, whose bytes must not change. */
    public static Found at(TermsEnum dictionary, BytesRef term) throws IOException {
      return new Found(
          term, dictionary.termState(), dictionary.docFreq(), dictionary.totalTermFreq());
    }
  }

  private final TermsEnum dictionary;
  private final Found found;
  private final boolean hasPayloads;
  private @Nullable PostingsEnum unused;

  public TermEntry(TermsEnum dictionary, Found found, boolean hasPayloads) {
    this.dictionary = dictionary;
    this.found = found;
    this.hasPayloads = hasPayloads;
  }

  public Found found() {
    return found;
  }

  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    dictionary.seekExact(found.term, found.state);
    return dictionary.postings(reuse, flags);
  }

  /** Returns the term's list if its postings are our format's own, unwrapped. */
  public @Nullable ColumnarPostings columnar() throws IOException {
    unused = positions();
    return unused instanceof ColumnarPostings own ? own : null;
  }

  @Override
  public DocIdSetIterator documents() throws IOException {
    return postings(null, PostingsEnum.NONE);
  }

  @Override
  public PostingsEnum positions() throws IOException {
    PostingsEnum opened = unused;
    unused = null;
    return opened != null
        ? opened
        : postings(null, hasPayloads ? PostingsEnum.PAYLOADS : PostingsEnum.POSITIONS);
  }

  @Override
  public boolean hasPayloads() {
    return hasPayloads;
  }

  @Override
  public long count() {
    return found.count;
  }
}
