package io.annotative.queries.internal;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.queries.internal.late.LayeredSegment;
import io.annotative.queries.internal.postings.DocumentPlan;
import io.annotative.queries.internal.postings.TermEntry;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** An expression on one field of one segment. It belongs to one thread. */
public final class SegmentQuery implements SegmentSearch {
  /**
   * Following another clause to one of its documents costs about as much as so many look-ups in
   * lists that are not in the processor's cache.
   */
  private static final int LOOK_UPS_PER_DOCUMENT = 3;

  private static final int FEW_DOCUMENTS = 256;

  private final LeafReader reader;
  private final String field;
  private final @Nullable QueryScope scope;
  private final long positions;

  /** Null if the segment plainly has no hit. */
  private final @Nullable SegmentTerms terms;

  /**
   * The plan over the segment's own address space, if the format has one that the query can use.
   */
  private final @Nullable DensePlan dense;

  /** The finder that {@link #provesEmpty} made, which the next caller gets. */
  private @Nullable DenseFinder started;

  private SegmentQuery(
      LeafReader reader,
      String field,
      QueryTerms written,
      Map<String, Optional<TermEntry.Found>> known,
      @Nullable QueryScope scope)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.scope = scope;
    Terms dictionary = positions(reader, field);
    this.positions = dictionary == null ? 0 : dictionary.getSumTotalTermFreq();
    SegmentTerms found =
        dictionary == null ? null : new SegmentTerms(dictionary, written.in(dictionary), known);
    found = found != null && found.findRequired() ? found : null;
    this.dense = found != null && found.query.allowsPartition() ? DensePlan.of(found) : null;
    this.terms = dense != null && dense.evaluator().levels().isEmpty() ? null : found;
  }

  public static SegmentQuery of(LeafReader reader, String field, Expr expr, Words words)
      throws IOException {
    return of(reader, field, new QueryTerms(expr, words));
  }

  public static SegmentQuery of(LeafReader reader, String field, QueryTerms query)
      throws IOException {
    return of(reader, field, query, Map.of(), null);
  }

  /**
   * Makes one that repeats no {@code known} look-up, and whose finders and scorers run in a scope,
   * whichever thread calls them.
   */
  public static SegmentQuery of(
      LeafReader reader,
      String field,
      QueryTerms query,
      Map<String, Optional<TermEntry.Found>> known,
      @Nullable QueryScope scope)
      throws IOException {
    return scope == null
        ? new SegmentQuery(reader, field, query, known, null)
        : scope.call(() -> new SegmentQuery(reader, field, query, known, scope));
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
    return terms instanceof ScreenedTerms screened ? screened.all() : terms;
  }

  /**
   * Returns a field as one address space with a partition, for one thread, or null if its format or
   * a query rules that out.
   *
   * @param all the terms of a query that has each of {@code parts} in it
   * @param parts what will be planned on it
   */
  public static @Nullable ListSource lists(
      LeafReader reader, String field, QueryTerms all, List<Expr> parts) throws IOException {
    Terms dictionary = positions(reader, field);
    return dictionary == null || !all.allowsPartition()
        ? null
        : DensePlan.lists(new SegmentTerms(dictionary, all, Map.of()), parts);
  }

  @Override
  public long cost() {
    if (terms == null) {
      return 0;
    }
    TermEntry rarest = terms.rarestRequired();
    return rarest == null ? reader.maxDoc() : rarest.found().documents();
  }

  @Override
  public boolean provesEmpty(boolean withValues) throws IOException {
    if (terms == null
        || dense == null
        || dense.columnar() != null
        || cost() > FEW_DOCUMENTS
        || terms.rarestRequired() == null) {
      return terms == null;
    }
    DenseFinder finder = new DenseFinder(dense, withValues);
    started = finder;
    return scope == null ? finder.findsNothing() : scope.call(finder::findsNothing);
  }

  /** Returns a new finder that will be asked about every document. */
  public HitFinder finder(boolean withValues) throws IOException {
    return finder(withValues, Long.MAX_VALUE);
  }

  @Override
  public HitFinder finder(boolean withValues, long leadCost) throws IOException {
    return scope == null
        ? bareFinder(withValues, leadCost)
        : Scoped.finder(scope, scope.call(() -> bareFinder(withValues, leadCost)));
  }

  private HitFinder bareFinder(boolean withValues, long leadCost) throws IOException {
    if (terms == null) {
      return HitFinder.none();
    }
    DenseFinder ready = started;
    started = null;
    if (ready != null) {
      return ready;
    }
    Plan.Columnar columnar = dense == null ? null : dense.columnar();
    if (dense != null && columnar != null) {
      DensePlan plan = dense;
      return new ColumnFinder(
          new PlannedDocuments(plan, columnar), () -> new DenseFinder(plan, withValues));
    }
    // The dense plan has merged the words of its patterns, which postings would read again.
    boolean following = leadCost < cost() / LOOK_UPS_PER_DOCUMENT && terms.query.patterns.isEmpty();
    HitFinder finder = dense == null || following ? onPostings(terms, withValues, leadCost) : null;
    if (finder == null) {
      finder =
          dense != null
              ? new DenseFinder(dense, withValues)
              : ChunkFinder.of(terms, reader.maxDoc(), withValues);
    }
    return finder != null ? finder : HitFinder.none();
  }

  /** Returns null if the query needs more than a {@link DocumentPlan} can do. */
  private @Nullable HitFinder onPostings(SegmentTerms found, boolean withValues, long leadCost)
      throws IOException {
    if (!found.query.allowsPartition()) {
      return null;
    }
    List<Plan> levels =
        Evaluator.ofFinite(
                found.query.expr(),
                new PostingsSource(found, reader, field, positions, Math.min(leadCost, cost())))
            .levels();
    if (levels.size() != 1) {
      return levels.isEmpty() ? HitFinder.none() : null;
    }
    return withValues && levels.get(0).shape().valued()
        ? null
        : DocumentPlan.of(levels.get(0), leadCost < Long.MAX_VALUE)
            .map(PostingsFinder::new)
            .orElse(null);
  }

  @Override
  public @Nullable BulkScorer bulkScorer(@Nullable SegmentSimilarity similarity) {
    if (dense == null || dense.evaluator().levels().size() != 1) {
      return null;
    }
    Plan.Columnar columnar = dense.columnar();
    BulkScorer scorer =
        columnar != null && similarity == null
            ? new BitmapScorer(new PlannedDocuments(dense, columnar))
            : new BatchScorer(
                started != null ? started : new DenseFinder(dense, false), similarity);
    started = null;
    return scope == null ? scorer : Scoped.bulkScorer(scope, scorer);
  }

  /** Returns the hits in one document, even a deleted one. */
  public List<Annotation> hitsIn(int doc) throws IOException {
    HitFinder finder = finder(true, dense == null ? 1 : Long.MAX_VALUE);
    return finder.advance(doc) == doc && finder.matches() ? finder.hits().toList() : List.of();
  }

  public DocumentHits hits(boolean withValues) throws IOException {
    HitFinder finder = finder(withValues);
    return new DocumentHits() {
      @Override
      public int advance(int target) throws IOException {
        return nextLive(finder, target);
      }

      @Override
      public Hits hits() throws IOException {
        return finder.hits();
      }
    };
  }

  private int nextLive(HitFinder finder, int target) throws IOException {
    Bits live = reader.getLiveDocs();
    int doc = finder.advance(target);
    while (doc != DocIdSetIterator.NO_MORE_DOCS
        && !((live == null || live.get(doc)) && finder.matches())) {
      doc = finder.nextDoc();
    }
    return doc;
  }

  /** Counts the hits in live documents. */
  public long count() throws IOException {
    if (dense != null && reader.getLiveDocs() == null) {
      return dense.evaluator().count();
    }
    long count = 0;
    HitFinder finder = finder(false);
    while (nextLive(finder, finder.docID() + 1) != DocIdSetIterator.NO_MORE_DOCS) {
      count += finder.countHits();
    }
    return count;
  }

  /** Describes the plan. */
  public String explain() throws IOException {
    if (dense != null) {
      return dense.evaluator().explain();
    }
    ChunkFinder finder = terms == null ? null : ChunkFinder.of(terms, reader.maxDoc(), true);
    return finder == null || finder.nextDoc() == DocIdSetIterator.NO_MORE_DOCS
        ? "no hits"
        : "in each document with the terms; in the first:\n" + finder.plan().explain();
  }
}
