package io.annotative.plugins.shared;

import io.annotative.Annotation;
import io.annotative.queries.AnnotativeQuery;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** An {@link AnnotativeQuery} that can be found again in a host's query when hits are fetched. */
public final class GclQuery extends Query {
  private final AnnotativeQuery query;
  private final int hits;

  GclQuery(AnnotativeQuery query, int hits) {
    this.query = query;
    this.hits = hits;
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

  /** Returns the name of the field. */
  public String field() {
    return query.field();
  }

  /** Returns how many hits the request wants with each document. */
  public int hits() {
    return hits;
  }

  /** Returns the first hits in a document of a reader. */
  public List<Annotation> firstHits(IndexReader reader, int doc, int limit) throws IOException {
    List<Annotation> all = query.hits(reader, doc);
    return all.subList(0, Math.min(limit, all.size()));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return query.createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GclQuery that && query.equals(that.query) && hits == that.hits;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), query, hits);
  }
}
