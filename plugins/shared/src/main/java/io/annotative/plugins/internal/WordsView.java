package io.annotative.plugins.internal;

import io.annotative.queries.internal.ScreenedTerms;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * Readers in which a walk through an annotated field's terms meets only words. A feature can still
 * be sought by its exact name. They hold nothing of their own, and must not be closed.
 */
public final class WordsView {
  private final Function<String, @Nullable FeatureTerms> fields;

  /** Takes what gives each annotated field's features, and null for any other field. */
  public WordsView(Function<String, @Nullable FeatureTerms> fields) {
    this.fields = fields;
  }

  /** Returns the view for one field. */
  public static WordsView of(String field, FeatureTerms features) {
    return new WordsView(name -> name.equals(field) ? features : null);
  }

  /** Tells whether a field has features to hide. */
  public boolean screens(String field) {
    return fields.apply(field) != null;
  }

  /** Returns the view of what a searcher reads. */
  public IndexSearcher of(IndexSearcher searcher) throws IOException {
    IndexSearcher view = new IndexSearcher(of(searcher.getIndexReader()));
    view.setSimilarity(searcher.getSimilarity());
    view.setQueryCache(null);
    return view;
  }

  /** Returns the view of a reader, which has its segments in the same order. */
  public IndexReader of(IndexReader reader) throws IOException {
    if (reader instanceof DirectoryReader directory) {
      return new Segments(directory);
    } else if (reader instanceof LeafReader segment) {
      return new Segment(segment);
    }
    List<LeafReaderContext> leaves = reader.leaves();
    return new MultiReader(
        leaves.stream().map(leaf -> new Segment(leaf.reader())).toArray(LeafReader[]::new), false);
  }

  LeafReaderContext of(LeafReaderContext leaf) {
    return new Segment(leaf.reader()).getContext();
  }

  Terms of(String field, Terms terms) {
    FeatureTerms features = fields.apply(field);
    return features == null ? terms : new Screened(terms, field, features);
  }

  private final class Segments extends FilterDirectoryReader {
    Segments(DirectoryReader in) throws IOException {
      super(
          in,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader segment) {
              return new Segment(segment);
            }
          });
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader newer) throws IOException {
      return new Segments(newer);
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  /** It shares the segment's cache keys, without which a host will not run a nested query. */
  private final class Segment extends FilterLeafReader {
    Segment(LeafReader in) {
      super(in);
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      Terms terms = in.terms(field);
      return terms == null ? null : of(field, terms);
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  private static final class Screened extends FilterLeafReader.FilterTerms
      implements ScreenedTerms {
    private final String field;
    private final FeatureTerms features;

    Screened(Terms terms, String field, FeatureTerms features) {
      super(terms instanceof ScreenedTerms screened ? screened.all() : terms);
      this.field = field;
      this.features = features;
    }

    @Override
    public Terms all() {
      return in;
    }

    @Override
    public TermsEnum iterator() throws IOException {
      return new WordsEnum(in.iterator());
    }

    @Override
    public TermsEnum intersect(CompiledAutomaton automaton, @Nullable BytesRef after)
        throws IOException {
      return new WordsEnum(in.intersect(automaton, after));
    }

    private final class WordsEnum extends FilterLeafReader.FilterTermsEnum {
      WordsEnum(TermsEnum in) {
        super(in);
      }

      @Override
      public @Nullable BytesRef next() throws IOException {
        BytesRef term = in.next();
        while (term != null && features.has(field, all(), in)) {
          term = in.next();
        }
        return term;
      }

      @Override
      public SeekStatus seekCeil(BytesRef target) throws IOException {
        SeekStatus status = in.seekCeil(target);
        if (status == SeekStatus.END || !features.has(field, all(), in)) {
          return status;
        }
        return next() == null ? SeekStatus.END : SeekStatus.NOT_FOUND;
      }
    }
  }
}
