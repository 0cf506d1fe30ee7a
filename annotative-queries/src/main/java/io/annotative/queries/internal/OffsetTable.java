package io.annotative.queries.internal;

import io.annotative.codec.internal.SpanPayload;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/** The character offsets of each position of one document, for postings that have none. */
public final class OffsetTable {
  /** Fills a table, through one of its {@code read} methods. */
  public interface Source {
    void fill(OffsetTable table) throws IOException;
  }

  private final NavigableMap<Integer, Integer> starts = new TreeMap<>();
  private final NavigableMap<Integer, Integer> ends = new TreeMap<>();
  private final int textLength;
  private @Nullable Source unread;

  /**
   * The source is read when an offset is first missing. Positions past those that it has lie at the
   * end of the text, which may have been cut.
   */
  public OffsetTable(int textLength, Source source) {
    this.unread = source;
    this.textLength = textLength;
  }

  public void read(TokenStream tokens) throws IOException {
    PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
    OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
    tokens.reset();
    for (int position = -1; tokens.incrementToken(); ) {
      position += increment.getPositionIncrement();
      put(position, offsets.startOffset(), offsets.endOffset());
    }
    tokens.end();
  }

  public void read(Terms vector) throws IOException {
    PostingsEnum postings = null;
    for (TermsEnum terms = vector.iterator(); terms.next() != null; ) {
      postings = terms.postings(postings, PostingsEnum.OFFSETS);
      postings.nextDoc();
      for (int left = postings.freq(); left > 0; left--) {
        put(postings.nextPosition(), postings.startOffset(), postings.endOffset());
      }
    }
  }

  /** Of the tokens at one position, the word ends first; the others are spans that start there. */
  private void put(int position, int start, int end) {
    starts.merge(position, start, Math::min);
    ends.merge(position, end, Math::min);
  }

  private int from(NavigableMap<Integer, Integer> offsets, int position) throws IOException {
    if (unread != null) {
      unread.fill(this);
      unread = null;
    }
    Map.Entry<Integer, Integer> entry = offsets.ceilingEntry(position);
    return entry == null ? textLength : entry.getValue();
  }

  /**
   * Returns a view in which a field's postings without offsets have these, whatever their document.
   */
  public LeafReader lendTo(LeafReader reader, String field) {
    return new FilterLeafReader(reader) {
      @Override
      public @Nullable Terms terms(String name) throws IOException {
        Terms terms = super.terms(name);
        return terms != null && name.equals(field) ? new TermsWithOffsets(terms) : terms;
      }

      @Override
      public @Nullable CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public @Nullable CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  private final class TermsWithOffsets extends FilterLeafReader.FilterTerms {
    TermsWithOffsets(Terms in) {
      super(in);
    }

    @Override
    public boolean hasOffsets() {
      return true;
    }

    @Override
    public TermsEnum iterator() throws IOException {
      return new FilterLeafReader.FilterTermsEnum(in.iterator()) {
        @Override
        public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
          return PostingsEnum.featureRequested(flags, PostingsEnum.OFFSETS)
              ? new PostingsWithOffsets(in.postings(null, PostingsEnum.ALL))
              : in.postings(null, flags);
        }
      };
    }
  }

  private final class PostingsWithOffsets extends FilterLeafReader.FilterPostingsEnum {
    private final SpanPayload span = new SpanPayload();
    private int position;

    PostingsWithOffsets(PostingsEnum in) {
      super(in);
    }

    @Override
    public int nextPosition() throws IOException {
      position = in.nextPosition();
      return position;
    }

    @Override
    public int startOffset() throws IOException {
      return in.startOffset() >= 0 ? in.startOffset() : from(starts, position);
    }

    @Override
    public int endOffset() throws IOException {
      if (in.endOffset() >= 0) {
        return in.endOffset();
      }
      span.read(in.getPayload());
      return from(ends, position + span.length());
    }
  }
}
