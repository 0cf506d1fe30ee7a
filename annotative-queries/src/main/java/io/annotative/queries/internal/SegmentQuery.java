package io.annotative.queries.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import io.annotative.queries.internal.late.LayeredSegment;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** An expression on one field of one segment. It belongs to one thread. */
public final class SegmentQuery {
  private final LeafReader reader;
  private final QueryTerms query;
  private final @Nullable Terms terms;
  private final @Nullable QueryScope scope;

  /**
   * The plan over the segment's own address space, if the format has one that the query can use.
   */
  private final @Nullable DensePlan dense;

  private SegmentQuery(
      LeafReader reader, String field, QueryTerms written, @Nullable QueryScope scope)
      throws IOException {
    this.scope = scope;
    this.reader = reader;
    this.terms = positions(reader, field);
    this.query = written.in(terms);
    this.dense = terms != null && query.allowsPartition() ? DensePlan.of(terms, query) : null;
  }

  public static SegmentQuery of(LeafReader reader, String field, Expr expr, Words words)
      throws IOException {
    return of(reader, field, new QueryTerms(expr, words));
  }

  public static SegmentQuery of(LeafReader reader, String field, QueryTerms query)
      throws IOException {
    return of(reader, field, query, null);
  }

  /** Makes one whose finders and scorers run in a scope, whichever thread calls them. */
  public static SegmentQuery of(
      LeafReader reader, String field, QueryTerms query, @Nullable QueryScope scope)
      throws IOException {
    return scope == null
        ? new SegmentQuery(reader, field, query, null)
        : scope.call(() -> new SegmentQuery(reader, field, query, scope));
  }

  /**
   * Returns a field's terms, late ones too, or null if the segment has none. It refuses a field
   * without positions.
   */
  public static @Nullable Terms positions(LeafReader reader, String field) throws IOException {
    Terms terms = LayeredSegment.termsOf(reader, field);
    if (terms != null && !terms.hasPositions()) {
      throw new IllegalStateException(
          "field \"" + field + "\" was indexed without positions, which structural queries need");
    }
    return terms;
  }

  /** Returns a new finder, or null if there is plainly no hit. */
  public @Nullable HitFinder finder(boolean withValues) throws IOException {
    if (scope == null) {
      return bareFinder(withValues);
    }
    scope.enter();
    try {
      HitFinder finder = bareFinder(withValues);
      return finder == null ? null : Scoped.finder(scope, finder);
    } finally {
      scope.leave();
    }
  }

  private @Nullable HitFinder bareFinder(boolean withValues) throws IOException {
    if (dense != null) {
      return dense.evaluator().levels().isEmpty() ? null : new DenseFinder(dense, withValues);
    }
    return terms == null ? null : ChunkFinder.of(terms, query, reader.maxDoc(), withValues);
  }

  /** Returns a scorer that collects documents in batches and gives no scores, if one applies. */
  public @Nullable BulkScorer bulkScorer() {
    if (dense == null || dense.evaluator().levels().size() != 1) {
      return null;
    }
    BulkScorer scorer = new BatchScorer(new DenseFinder(dense, false));
    return scope == null ? scorer : Scoped.bulkScorer(scope, scorer);
  }

  /** Returns the hits in one document, even a deleted one. */
  public List<Annotation> hitsIn(int doc) throws IOException {
    HitFinder finder = finder(true);
    return finder != null && finder.advance(doc) == doc && finder.matches()
        ? finder.hits().toList()
        : List.of();
  }

  public DocumentHits hits(boolean withValues) throws IOException {
    HitFinder finder = finder(withValues);
    Bits live = reader.getLiveDocs();
    return new DocumentHits() {
      @Override
      public int advance(int target) throws IOException {
        if (finder == null) {
          return DocIdSetIterator.NO_MORE_DOCS;
        }
        int doc = finder.advance(target);
        while (doc != DocIdSetIterator.NO_MORE_DOCS
            && !((live == null || live.get(doc)) && finder.matches())) {
          doc = finder.nextDoc();
        }
        return doc;
      }

      @Override
      public Hits hits() throws IOException {
        return requireNonNull(finder, "there is no current document").hits();
      }
    };
  }

  /** Counts the hits in live documents. */
  public long count() throws IOException {
    if (dense != null && reader.getLiveDocs() == null) {
      return dense.evaluator().count();
    }
    long count = 0;
    DocumentHits documents = hits(false);
    for (int doc = documents.advance(0);
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = documents.advance(doc + 1)) {
      for (Hits hits = documents.hits(); hits.next(); ) {
        count++;
      }
    }
    return count;
  }

  /** Describes the plan. */
  public String explain() throws IOException {
    if (dense != null) {
      return dense.evaluator().explain();
    }
    ChunkFinder finder = terms == null ? null : ChunkFinder.of(terms, query, reader.maxDoc(), true);
    return finder == null || finder.nextDoc() == DocIdSetIterator.NO_MORE_DOCS
        ? "no hits"
        : "in each document with the terms; in the first:\n" + finder.plan().explain();
  }
}
