package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.AttributeSource;
import org.jspecify.annotations.Nullable;

/** A host's prefix, wildcard, regexp, range and fuzzy queries, made to stand for words alone. */
public final class WordPatterns {
  private WordPatterns() {}

  /** Returns such a query without the features that it would meet, and any other as it is. */
  public static Query of(Query query, WordsView view) {
    if (!(query instanceof MultiTermQuery pattern)
        || isExempt(query)
        || !view.screens(pattern.getField())) {
      return query;
    }
    return pattern instanceof FuzzyQuery fuzzy
        ? new Fuzzy(fuzzy, view)
        : new Pattern(pattern, pattern.getRewriteMethod(), view);
  }

  /** As {@link #of}, for a query that is not fuzzy, with another way to rewrite it. */
  public static Query of(
      MultiTermQuery query, MultiTermQuery.RewriteMethod method, WordsView view) {
    return new Pattern(query, method, view);
  }

  /** Tells whether a query is for words already, or names its terms in full. */
  static boolean isExempt(Query query) {
    return query instanceof Pattern
        || query instanceof Fuzzy
        || query instanceof TermInSetQuery
        || (query instanceof PrefixQuery prefix && isStem(prefix.getPrefix().text()))
        || (query instanceof FuzzyQuery fuzzy && isStem(fuzzy.getTerm().text()));
  }

  /** Tells whether a pattern was made of an analysed word, and so means the features of stems. */
  public static boolean isStem(String term) {
    return term.startsWith(Stems.PREFIX);
  }

  /** Returns how many of a pattern's first characters the user did not write. */
  public static int stemPrefixLength(String term) {
    return isStem(term) ? Stems.PREFIX.length() : 0;
  }

  /** The hosts treat a fuzzy query apart, so this must be one. */
  private static final class Fuzzy extends FuzzyQuery {
    private final WordsView view;

    Fuzzy(FuzzyQuery from, WordsView view) {
      super(
          from.getTerm(),
          from.getMaxEdits(),
          from.getPrefixLength(),
          defaultMaxExpansions, // Unused, since the way to rewrite has the real number.
          from.getTranspositions(),
          from.getRewriteMethod());
      this.view = view;
    }

    @Override
    protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
      return super.getTermsEnum(view.of(field, terms), attributes);
    }
  }

  private static final class Pattern extends MultiTermQuery {
    private final MultiTermQuery in;
    private final WordsView view;

    Pattern(MultiTermQuery in, RewriteMethod method, WordsView view) {
      super(in.getField(), method);
      this.in = in;
      this.view = view;
    }

    @Override
    protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
      return in.getTermsEnum(view.of(field, terms));
    }

    @Override
    public void visit(QueryVisitor visitor) {
      in.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
    }

    @Override
    public String toString(String defaultField) {
      return in.toString(defaultField);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return super.equals(other) && other instanceof Pattern that && in.equals(that.in);
    }

    @Override
    public int hashCode() {
      return Objects.hash(classHash(), in);
    }
  }
}
