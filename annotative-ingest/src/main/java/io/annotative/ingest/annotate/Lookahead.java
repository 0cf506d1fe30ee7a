package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A query's hits, with a view of the next one. */
final class Lookahead {
  private final Hits hits;
  private boolean more;

  Lookahead(IndexView view, Expr query) throws IOException {
    this.hits = view.hits(query);
    this.more = hits.next();
  }

  /** Drops the leading hits that end before an address, and returns the next, or null. */
  @Nullable Annotation reaching(long address) throws IOException {
    while (more && hits.end() < address) {
      more = hits.next();
    }
    return more ? hits.annotation() : null;
  }

  /** Drops the hits that start before {@code from}, and takes one that starts by {@code to}. */
  @Nullable Annotation take(long from, long to) throws IOException {
    if (more && hits.start() < from) {
      more = hits.advance(from);
    }
    if (!more || hits.start() > to) {
      return null;
    }
    Annotation taken = hits.annotation();
    more = hits.next();
    return taken;
  }

  /** Takes the next stretch that no earlier hit has covered, or returns null. */
  @Nullable Annotation takeAfter(@Nullable Annotation covered) throws IOException {
    long from = covered == null ? 0 : covered.end() + 1;
    Annotation next = reaching(from);
    return next == null ? null : new Annotation(Math.max(from, next.start()), next.end());
  }
}
