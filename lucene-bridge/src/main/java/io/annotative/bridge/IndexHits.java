package io.annotative.bridge;

import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.queries.internal.DocumentHits;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** A query's hits in one record after another, moved from positions to addresses. */
final class IndexHits implements Hits {
  private final List<? extends AddressedSegment> segments;
  private final Expr query;
  private final long to;

  /** No hit that starts before this is wanted. */
  private long from;

  private int segment;
  private @Nullable DocumentHits documents;
  private int doc = -1;
  private long base;
  private @Nullable Hits inRecord;

  /** Whether {@link #from} has moved since the records before it were last skipped. */
  private boolean skipping = true;

  IndexHits(List<? extends AddressedSegment> segments, Expr query, long from, long to) {
    this.segments = segments;
    this.query = query;
    this.from = Math.max(0, from);
    this.to = to;
  }

  @Override
  public boolean advance(long address) throws IOException {
    if (address > from) {
      from = address;
      skipping = true;
    }
    return next();
  }

  @Override
  public boolean next() throws IOException {
    int target = skipping && segment < segments.size() ? skip() : 0;
    while (inRecord != null || nextRecord(target)) {
      target = 0;
      Hits hits = Objects.requireNonNull(inRecord);
      while (from > base ? hits.advance(from - base) : hits.next()) {
        if (end() <= to) {
          return true;
        }
        if (start() > to) {
          return finish();
        }
      }
      inRecord = null;
    }
    return false;
  }

  /** Leaves the records that end before {@link #from}, and returns the first document to try. */
  private int skip() throws IOException {
    skipping = false;
    int holder = AddressedSegment.locate(segments, from);
    if (holder > segment) {
      enter(holder);
    }
    int target = segments.get(segment).documentAt(from);
    if (target > doc) {
      inRecord = null;
    }
    return target;
  }

  private boolean nextRecord(int target) throws IOException {
    for (; segment < segments.size(); enter(segment + 1), target = 0) {
      AddressedSegment records = segments.get(segment);
      target = Math.max(target, doc + 1);
      if (target == records.documents()) {
        continue;
      }
      if (records.base(target) > to) {
        return finish();
      }
      if (documents == null) {
        documents = records.query(query).hits(true);
      }
      doc = documents.advance(target);
      if (doc != DocIdSetIterator.NO_MORE_DOCS) {
        base = records.base(doc);
        inRecord = documents.hits();
        return true;
      }
    }
    return false;
  }

  private void enter(int next) {
    segment = next;
    documents = null;
    doc = -1;
    inRecord = null;
  }

  private boolean finish() {
    enter(segments.size());
    return false;
  }

  @Override
  public long start() {
    return base + current().start();
  }

  @Override
  public long end() {
    return base + current().end();
  }

  @Override
  public Value value() {
    return current().value();
  }

  private Hits current() {
    if (inRecord == null) {
      throw new IllegalStateException("the cursor is not on a hit");
    }
    return inRecord;
  }
}
