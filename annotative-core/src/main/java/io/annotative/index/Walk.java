package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A query's hits one by one, in either direction. */
interface Walk {
  /** Returns the next hit, or null after the last; then it must not be called again. */
  @Nullable Annotation next() throws IOException;

  static Walk over(IndexView index, Expr query, boolean backward) throws IOException {
    if (backward) {
      return new BackwardWalk(index, query, BackwardWalk.MAX_HELD);
    }
    Hits hits = index.hits(query);
    return () -> hits.next() ? hits.annotation() : null;
  }
}
