package io.annotative.queries.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.index.Hits;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.query.eval.CursorHits;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.queries.internal.postings.Occurrences;
import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * Finds any query's hits in a field of any postings format, where a {@link PostingsFinder} cannot.
 * It takes a chunk of the candidate documents, lays their positions side by side in one address
 * space, and runs the usual plan on that.
 *
 * <p>A chunk is read only when one of its documents is asked about. Chunks grow while most of their
 * documents are asked about, and shrink when another clause skips them. A query that follows links
 * or lists windows takes one document at a time.
 */
final class ChunkFinder extends HitFinder {
  private static final int MAX_DOCUMENTS = 512;

  private final QueryTerms query;
  private final SegmentTerms terms;
  private final IdentityHashMap<Occurrences, PostingsEnum> opened = new IdentityHashMap<>();
  private final DocIdSetIterator candidates;
  private final boolean withValues;
  private final float matchCost;
  private final int[] docs;
  private int size;
  private int index;
  private int asked;
  private boolean heavy;
  private List<Cursor> levels = List.of();
  private @Nullable CursorHits hits;

  private ChunkFinder(SegmentTerms terms, DocIdSetIterator candidates, boolean withValues) {
    this.query = terms.query;
    this.terms = terms;
    this.candidates = candidates;
    this.withValues = withValues;
    this.matchCost =
        TERM_COST * (float) (query.exact.size() + query.nested.size() + 8 * query.prefixes.size());
    this.docs = new int[query.allowsPartition() ? MAX_DOCUMENTS : 1];
  }

  /** Returns null if no document has the terms. */
  static @Nullable ChunkFinder of(SegmentTerms terms, int maxDoc, boolean withValues)
      throws IOException {
    DocIdSetIterator candidates = new Candidates(terms, maxDoc).of(terms.query.expr());
    return candidates == null ? null : new ChunkFinder(terms, candidates, withValues);
  }

  @Override
  public int advance(int target) throws IOException {
    while (index < size && docs[index] < target) {
      index++;
    }
    if (index == size) {
      boolean grow = 2 * asked > size && !heavy;
      int wanted = Math.max(1, Math.min(docs.length, grow ? 2 * size : size / 2));
      size = index = asked = 0;
      hits = null;
      while (size < wanted && candidates.docID() != NO_MORE_DOCS) {
        QueryScope.tick();
        docs[size] =
            candidates.docID() + 1 < target ? candidates.advance(target) : candidates.nextDoc();
        size += docs[size] == NO_MORE_DOCS ? 0 : 1;
      }
    }
    doc = size == 0 ? NO_MORE_DOCS : docs[index];
    return doc;
  }

  /** Reads the current chunk, which can be done once, and plans the query over it. */
  Evaluator plan() throws IOException {
    ChunkSource source = new ChunkSource(terms, opened, Arrays.copyOf(docs, size));
    Evaluator evaluator = Evaluator.of(query.expr(), source);
    heavy = source.isHeavy();
    return evaluator;
  }

  @Override
  public boolean matches() throws IOException {
    if (hits == null) {
      levels = plan().cursors(withValues);
      hits = new CursorHits(levels);
    }
    asked++;
    return firstStart(levels, ChunkSource.base(index)) < ChunkSource.base(index + 1);
  }

  @Override
  public Hits hits() {
    long base = ChunkSource.base(index);
    long last = query.allowsPartition() ? ChunkSource.base(index + 1) - 1 : Cursor.END;
    return requireNonNull(hits, "matches() comes first").range(base, last, base);
  }

  @Override
  float matchCost() {
    return matchCost;
  }

  @Override
  public long cost() {
    return candidates.cost();
  }
}
