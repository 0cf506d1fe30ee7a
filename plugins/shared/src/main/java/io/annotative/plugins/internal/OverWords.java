package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Runs any query on a {@link WordsView}. A {@code gcl} query inside still sees the features. */
final class OverWords extends Query {
  private final Query in;
  private final WordsView view;

  OverWords(Query in, WordsView view) {
    this.in = in;
    this.view = view;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // That is how a query says that it is rewritten.
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = view.of(searcher).rewrite(in);
    return rewritten == in ? this : new OverWords(rewritten, view);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    // The host's own searcher has the statistics of other shards, and some queries need its class.
    Weight weight = in.createWeight(searcher, mode, boost);
    List<LeafReaderContext> leaves = view.of(searcher.getIndexReader()).leaves();
    return new SupplyingWeight(this) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
        return weight.scorerSupplier(leaves.get(leaf.ord));
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        return weight.explain(leaves.get(leaf.ord), doc);
      }

      @Override
      public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
        return weight.matches(leaves.get(leaf.ord), doc);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return weight.isCacheable(leaf);
      }
    };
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
    return other instanceof OverWords that && in.equals(that.in);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), in);
  }
}
