package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Carries spans and values through a percolator, whose index of one document drops payloads.
 *
 * <p>In a document that is percolated, each token with a payload is followed by a hidden one, whose
 * term is {@link #PREFIX}, the term, two zero bytes and the payload. A reader puts them back.
 */
public final class Percolation {
  /** The id that both hosts give a document that they percolate. */
  private static final String ID = "_temp_id";

  private static final BytesRef PREFIX = new BytesRef("\0percolated\0");

  private Percolation() {}

  /** Returns a field of the document with this id as the host should index it. */
  public static Field prepare(Field field, @Nullable String id) {
    if (!ID.equals(id)) {
      return field;
    }
    return new Field(field.name(), field.stringValue(), field.fieldType()) {
      @Override
      public TokenStream tokenStream(Analyzer analyzer, @Nullable TokenStream reuse) {
        return new PayloadsAsTerms(field.tokenStream(analyzer, null));
      }
    };
  }

  /** Tells whether a reader is a percolator's, with documents that were prepared. */
  static boolean isPrepared(IndexReader reader, String field) throws IOException {
    if (reader.leaves().size() != 1) {
      return false;
    }
    Terms terms = reader.leaves().get(0).reader().terms(field);
    TermsEnum dictionary = terms == null ? TermsEnum.EMPTY : terms.iterator();
    return dictionary.seekCeil(PREFIX) != TermsEnum.SeekStatus.END
        && StringHelper.startsWith(dictionary.term(), PREFIX);
  }

  /** Returns the reader of one prepared document with its payloads, or null if it has them. */
  static @Nullable LeafReader restore(LeafReaderContext leaf, String field) throws IOException {
    Terms terms = leaf.reader().terms(field);
    return terms == null || terms.hasPayloads() ? null : new Restored(leaf.reader(), field);
  }

  private static BytesRefBuilder hiddenPrefix(BytesRef term) {
    BytesRefBuilder hidden = new BytesRefBuilder();
    hidden.append(PREFIX);
    hidden.append(term);
    hidden.append(new byte[2], 0, 2);
    return hidden;
  }

  private static final class PayloadsAsTerms extends TokenFilter {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private @Nullable BytesRef hidden;
    private boolean marked;

    PayloadsAsTerms(TokenStream input) {
      super(input);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (hidden != null) {
        term.setBytesRef(hidden);
        payload.setPayload(null);
        increment.setPositionIncrement(0);
        hidden = null;
        return true;
      }
      if (!input.incrementToken()) {
        return false;
      }
      BytesRef bytes = payload.getPayload();
      if (bytes != null && bytes.length > 0) {
        BytesRefBuilder both = hiddenPrefix(term.getBytesRef());
        both.append(bytes);
        hidden = both.get();
      } else if (!marked) {
        hidden = PREFIX; // Shows that the document was prepared, even if it has no payload.
      }
      marked = true;
      return true;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      hidden = null;
      marked = false;
    }
  }

  private static final class Restored extends FilterLeafReader {
    private final String field;

    Restored(LeafReader in, String field) {
      super(in);
      this.field = field;
    }

    @Override
    public @Nullable Terms terms(String name) throws IOException {
      Terms terms = in.terms(name);
      return terms != null && name.equals(field) ? new RestoredTerms(terms) : terms;
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  private static final class RestoredTerms extends FilterLeafReader.FilterTerms {
    RestoredTerms(Terms in) {
      super(in);
    }

    @Override
    public boolean hasPayloads() {
      return true;
    }

    @Override
    public TermsEnum iterator() throws IOException {
      Terms all = in;
      return new FilterLeafReader.FilterTermsEnum(all.iterator()) {
        @Override
        public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
          return new RestoredPostings(in.postings(null, flags), payloads(all, term()));
        }
      };
    }

    private static Map<Integer, BytesRef> payloads(Terms all, BytesRef term) throws IOException {
      Map<Integer, BytesRef> byPosition = new HashMap<>();
      BytesRef prefix = hiddenPrefix(term).get();
      TermsEnum hidden = all.iterator();
      BytesRef at = hidden.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : hidden.term();
      for (; at != null && StringHelper.startsWith(at, prefix); at = hidden.next()) {
        BytesRef payload =
            BytesRef.deepCopyOf(
                new BytesRef(at.bytes, at.offset + prefix.length, at.length - prefix.length));
        PostingsEnum postings = hidden.postings(null, PostingsEnum.POSITIONS);
        postings.nextDoc();
        for (int left = postings.freq(); left > 0; left--) {
          byPosition.put(postings.nextPosition(), payload);
        }
      }
      return byPosition;
    }
  }

  private static final class RestoredPostings extends FilterLeafReader.FilterPostingsEnum {
    private final Map<Integer, BytesRef> payloads;
    private int position;

    RestoredPostings(PostingsEnum in, Map<Integer, BytesRef> payloads) {
      super(in);
      this.payloads = payloads;
    }

    @Override
    public int nextPosition() throws IOException {
      position = in.nextPosition();
      return position;
    }

    @Override
    public @Nullable BytesRef getPayload() {
      return payloads.get(position);
    }
  }
}
