package io.annotative.plugins.internal;

import io.annotative.internal.QueryScope;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * An {@link AnnotativeQuery} that heeds its host's signal to stop, and can be found again in the
 * host's query when documents are fetched.
 */
public final class GclQuery extends Query {
  /** What the field holds, as far as hits, highlights and percolation depend on it. */
  enum Content {
    JSON,
    TEXT,
    TEXT_WITH_OFFSETS,
    /** There is no index at hand: a percolator is storing the query. */
    UNKNOWN;

    static Content of(GclField field, @Nullable IndexReader shard) throws IOException {
      if (shard == null || field.isJson()) {
        return shard == null ? UNKNOWN : JSON;
      }
      Terms terms = MultiTerms.getTerms(shard, field.name());
      return terms != null && terms.hasOffsets() ? TEXT_WITH_OFFSETS : TEXT;
    }
  }

  /** The query before a shard has settled its bare names, which a percolated document must do. */
  private final AnnotativeQuery unsettled;

  private final AnnotativeQuery query;
  private final Content content;
  private final Report report;
  private final StopSignal signal;

  GclQuery(
      AnnotativeQuery unsettled,
      AnnotativeQuery query,
      Content content,
      Report report,
      StopSignal signal) {
    this.unsettled = unsettled;
    this.query = query;
    this.content = content;
    this.report = report;
    this.signal = signal;
    checkClauses(query.expr());
  }

  /** Refuses a query with more operands than the host allows clauses. */
  static void checkClauses(Expr expr) {
    int operands = operands(expr);
    if (operands > IndexSearcher.getMaxClauseCount()) {
      throw new IllegalArgumentException(
          "the query has "
              + operands
              + " words, phrases and features, and the limit on clauses is "
              + IndexSearcher.getMaxClauseCount());
    }
  }

  private static int operands(Expr expr) {
    int count = expr.operands().stream().mapToInt(GclQuery::operands).sum();
    boolean leaf = expr.operands().isEmpty() && !(expr instanceof Expr.Window);
    return leaf || expr instanceof Expr.WordsTest || expr instanceof Expr.TextTest
        ? count + 1
        : count;
  }

  /** Returns those inside a query, except under a negation. */
  public static List<GclQuery> within(Query root) {
    Set<GclQuery> found = new LinkedHashSet<>();
    root.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            if (parent instanceof GclQuery own) {
              found.add(own);
              return EMPTY_VISITOR;
            }
            return super.getSubVisitor(occur, parent);
          }
        });
    return List.copyOf(found);
  }

  /** Returns those that ask for hits inside a request's query, if it has one. */
  public static List<GclQuery> wantingHits(@Nullable Query root) {
    return root == null
        ? List.of()
        : within(root).stream().filter(q -> q.report.maxHits() > 0).toList();
  }

  String field() {
    return query.field();
  }

  boolean isJson() {
    return content == Content.JSON;
  }

  /** Returns this query, asking for another number of hits. */
  public GclQuery withMaxHits(int wanted) {
    return new GclQuery(
        unsettled, query, content, new Report(wanted, report.context(), report.name()), signal);
  }

  /** Tells whether a field's analysed text has the positions of this query's hits. */
  boolean marks(String field) {
    return !isJson() && field().equals(field);
  }

  AnnotativeQuery settled() {
    return query;
  }

  Report report() {
    return report;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    if (Percolation.isPrepared(searcher.getIndexReader(), field())) {
      return percolate(searcher, scoreMode, boost);
    }
    return new QueryScope(signal.supervisor())
        .call(() -> query.createWeight(searcher, scoreMode, boost));
  }

  /** A reader without payloads has one document, so its answer is found at once. */
  private Weight percolate(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    LeafReader restored = Percolation.restore(searcher.getIndexReader().leaves().get(0), field());
    if (restored == null) {
      return unsettled.createWeight(searcher, scoreMode, boost);
    }
    IndexSearcher own = new IndexSearcher(restored);
    own.setQueryCache(null);
    own.setSimilarity(searcher.getSimilarity());
    ScoreDoc[] found = own.search(unsettled, 1).scoreDocs;
    return found.length == 0
        ? new MatchNoDocsQuery("no hit of " + query).createWeight(searcher, scoreMode, boost)
        : new MatchAllDocsQuery().createWeight(searcher, scoreMode, boost * found[0].score);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    QueryVisitor inner = visitor.getSubVisitor(BooleanClause.Occur.MUST, this);
    if (content == Content.UNKNOWN) {
      visitRequired(inner);
    } else {
      query.visit(content == Content.TEXT_WITH_OFFSETS ? new PrefixesAsTerms(inner) : inner);
    }
  }

  /** A percolator runs the query only on documents with these terms, or on all if none is shown. */
  private void visitRequired(QueryVisitor visitor) {
    List<String> required =
        query.terms().hasBareNames() ? List.of() : query.terms().widest().required();
    if (required.isEmpty()) {
      visitor.visitLeaf(this);
    }
    required.forEach(term -> visitor.consumeTerms(this, new Term(field(), term)));
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GclQuery that
        && query.equals(that.query)
        && unsettled.equals(that.unsettled)
        && report.equals(that.report);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), query, report);
  }
}
