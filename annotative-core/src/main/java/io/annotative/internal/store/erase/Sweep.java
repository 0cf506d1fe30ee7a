package io.annotative.internal.store.erase;

import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.BooleanSupplier;

/** The changes of one search for echoes, which can be cancelled between features. */
final class Sweep {
  private final AnnotationSink sink;
  private final BooleanSupplier cancelled;
  private boolean changed;

  Sweep(AnnotationSink sink, BooleanSupplier cancelled) {
    this.sink = sink;
    this.cancelled = cancelled;
  }

  IndexView view() {
    return sink.view();
  }

  boolean changed() {
    return changed;
  }

  boolean next(IndexView.Features features) throws IOException {
    if (cancelled.getAsBoolean()) {
      throw new InterruptedIOException("the search for erased text was cancelled");
    }
    return features.next();
  }

  void annotate(String feature, long start, long end, Value value) throws IOException {
    changed = true;
    sink.annotate(feature, start, end, value);
  }

  void delete(String feature, long start, long end) throws IOException {
    changed = true;
    sink.delete(feature, start, end);
  }

  void deleteHits(String feature, Expr query) throws IOException {
    for (Hits hits = view().hits(query); hits.next(); ) {
      delete(feature, hits.start(), hits.end());
    }
  }
}
