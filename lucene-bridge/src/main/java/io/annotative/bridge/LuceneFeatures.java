package io.annotative.bridge;

import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** The features that live records have. Hidden lists are left out, and layers count as one. */
final class LuceneFeatures implements IndexView.Features {
  private final BytesRef prefix;
  private final @Nullable Bits live;
  private final TermsEnum names;
  private final TermsEnum layers;
  private @Nullable PostingsEnum postings;
  private boolean started;
  private boolean done;
  private String name = "";

  LuceneFeatures(IndexReader reader, String field, String prefix) throws IOException {
    Terms terms = MultiTerms.getTerms(reader, field);
    this.prefix = new BytesRef(prefix);
    this.live = MultiBits.getLiveDocs(reader);
    this.names = terms == null ? TermsEnum.EMPTY : terms.iterator();
    this.layers = terms == null ? TermsEnum.EMPTY : terms.iterator();
  }

  /**
   * A record with any layer of a feature has its first, so the bare name is the only term to try.
   */
  static boolean exists(IndexReader reader, String field, String name) throws IOException {
    if (isHidden(name)) {
      return false;
    }
    Term term = new Term(field, name);
    for (LeafReaderContext leaf : reader.leaves()) {
      PostingsEnum postings = leaf.reader().postings(term, PostingsEnum.NONE);
      if (postings != null && anyLive(postings, leaf.reader().getLiveDocs())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean next() throws IOException {
    while (!done) {
      BytesRef term = started ? names.next() : seekCeil(names, prefix);
      started = true;
      if (term == null || !StringHelper.startsWith(term, prefix)) {
        done = true;
      } else {
        name = term.utf8ToString();
        if (!isHidden(name) && (live == null || anyLive(postingsOf(names), live))) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long count() throws IOException {
    long count = occurrences(names);
    BytesRef further = new BytesRef(FeatureNames.levelPrefix(name));
    for (BytesRef term = seekCeil(layers, further);
        term != null && StringHelper.startsWith(term, further);
        term = layers.next()) {
      count += occurrences(layers);
    }
    return count;
  }

  private long occurrences(TermsEnum term) throws IOException {
    if (live == null) {
      return term.totalTermFreq();
    }
    long count = 0;
    PostingsEnum docs = postingsOf(term);
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += live.get(docs.docID()) ? docs.freq() : 0;
    }
    return count;
  }

  private PostingsEnum postingsOf(TermsEnum term) throws IOException {
    postings = term.postings(postings, PostingsEnum.FREQS);
    return postings;
  }

  private static boolean anyLive(PostingsEnum docs, @Nullable Bits live) throws IOException {
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(docs.docID())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isHidden(String listName) {
    return !FeatureNames.visible(listName).equals(listName);
  }

  private static @Nullable BytesRef seekCeil(TermsEnum terms, BytesRef target) throws IOException {
    return terms.seekCeil(target) == TermsEnum.SeekStatus.END ? null : terms.term();
  }
}
