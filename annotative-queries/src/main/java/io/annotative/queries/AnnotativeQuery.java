package io.annotative.queries;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.queries.internal.QueryAnalysis;
import io.annotative.queries.internal.QueryTerms;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.queries.internal.late.LayeredSegment;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents in which an expression has a hit. A hit never crosses documents.
 *
 * <pre>{@code
 * Query query = new AnnotativeQuery("body", Expr.parse("<s> CONTAINING love AND death"));
 * }</pre>
 *
 * <p>A feature is a term of the field, and its annotations are that term's positions, with those
 * that the field's late layers add, in any reader. Instances are immutable.
 */
public final class AnnotativeQuery extends Query {
  private final String field;
  private final QueryTerms terms;
  private final Scoring scoring;

  /** Null unless the expression has bare names. */
  private final @Nullable Unsettled unsettled;

  /**
   * Makes a query on a field that was indexed with the standard words, or by Lucene's {@code
   * StandardAnalyzer} without stop words. Where the two split a text differently, as they do
   * "don't" and "3.5", it matches in either way.
   *
   * @throws io.annotative.query.InvalidQueryException if the expression has endless hits, or asks
   *     for the exact text of hits that are no JSON values
   */
  public AnnotativeQuery(String field, Expr expr) {
    this(
        field,
        QueryTerms.standard(expr),
        Unsettled.of(expr, QueryTerms::standard),
        Scoring.CONSTANT);
  }

  /** Makes a query on a field that was indexed with these words. */
  public AnnotativeQuery(String field, Expr expr, Words words) {
    this(
        field,
        new QueryTerms(expr, words),
        Unsettled.of(expr, tree -> new QueryTerms(tree, words)),
        Scoring.CONSTANT);
  }

  /**
   * Makes a query on a field that was indexed with an analyzer. Words, phrases and patterns go
   * through it at once; the query keeps no reference to it.
   *
   * <p>A stop word in a phrase leaves a hole that any one position fills, and synonyms are
   * alternatives. An operand of which nothing is left is dropped from its operator.
   */
  public AnnotativeQuery(String field, Expr expr, Analyzer analyzer) {
    this(
        field,
        new QueryTerms(QueryAnalysis.apply(expr, analyzer, field), QueryAnalysis.WORDS),
        Unsettled.of(expr, analyzer, field),
        Scoring.CONSTANT);
  }

  private AnnotativeQuery(
      String field, QueryTerms terms, @Nullable Unsettled unsettled, Scoring scoring) {
    LuceneVersions.check();
    terms.check();
    this.unsettled = unsettled;
    this.field = requireNonNull(field, "field");
    this.terms = terms;
    this.scoring = requireNonNull(scoring, "scoring");
  }

  /** Returns this query with another way to score. The default is {@link Scoring#CONSTANT}. */
  public AnnotativeQuery withScoring(Scoring scoring) {
    return new AnnotativeQuery(field, terms, unsettled, scoring);
  }

  /** Returns the name of the field. */
  public String field() {
    return field;
  }

  /** Returns the expression, after analysis if there was any. */
  public Expr expr() {
    return terms.expr();
  }

  /** Returns how documents are scored. */
  public Scoring scoring() {
    return scoring;
  }

  /** Returns the hits in one document, in positions: by start, and the longest first. */
  public List<Annotation> hits(IndexReader reader, int doc) throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    return settle(reader).hitsIn(leaf.reader(), doc - leaf.docBase);
  }

  /**
   * Returns, for each of a document's {@link #hits}, the captures that take part in it, by name.
   */
  public List<Map<String, Annotation>> captures(IndexReader reader, int doc) throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    return new DocumentMatches(settle(reader), leaf.reader(), doc - leaf.docBase).captures();
  }

  List<Annotation> hitsIn(LeafReader segment, int doc) throws IOException {
    return on(LayeredSegment.forDocument(segment, field, doc)).hitsIn(doc);
  }

  SegmentQuery on(LeafReader reader) throws IOException {
    return SegmentQuery.of(reader, field, terms);
  }

  /** Returns the terms that it reads. */
  @Internal
  public QueryTerms terms() {
    return terms;
  }

  /** Returns the terms for a field that has words and no other features. */
  QueryTerms termsOnWords() {
    return unsettled == null ? terms : unsettled.onWordsAlone();
  }

  /**
   * Settles each {@linkplain io.annotative.query.BareName bare name}: it is a feature if a live
   * document of the searcher has it, and else a pattern or a phrase.
   */
  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    return settle(searcher.getIndexReader());
  }

  AnnotativeQuery settle(IndexReader reader) throws IOException {
    return unsettled == null
        ? this
        : new AnnotativeQuery(field, unsettled.settle(reader, field), null, scoring);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    try {
      return AnnotativeWeight.of(settle(searcher.getIndexReader()), searcher, scoreMode, boost);
    } catch (IOException e) {
      // Release 1.0.0 declared no checked exception here, and callers rely on that.
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (!visitor.acceptField(field)) {
      return;
    }
    if (unsettled == null) {
      TermVisit.visit(this, terms, terms.widest().expr(), visitor);
    } else {
      QueryVisitor either = visitor.getSubVisitor(BooleanClause.Occur.SHOULD, this);
      for (QueryTerms reading : List.of(terms, unsettled.withoutFeatures())) {
        TermVisit.visit(this, reading, reading.widest().expr(), either);
      }
    }
  }

  @Override
  public String toString(String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + "{"
        + expr()
        + "}"
        + (scoring == Scoring.CONSTANT ? "" : " by " + scoring);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AnnotativeQuery that
        && field.equals(that.field)
        && scoring == that.scoring
        && expr().equals(that.expr())
        && terms.readsLike(that.terms)
        && Objects.equals(unsettled, that.unsettled);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, scoring, expr());
  }
}
