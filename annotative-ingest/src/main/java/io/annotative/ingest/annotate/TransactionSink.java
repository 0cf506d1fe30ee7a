package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.List;

/** A store's transaction, as annotators see it. */
record TransactionSink(Transaction transaction) implements AnnotationSink {
  @Override
  public IndexView view() {
    return transaction.snapshot();
  }

  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    transaction.annotate(feature, start, end, value);
  }

  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    transaction.link(feature, start, end, target);
  }

  @Override
  public void replace(String feature, List<Annotation> spans) throws IOException {
    transaction.replace(feature, spans);
  }

  @Override
  public void delete(String feature, long start, long end) throws IOException {
    transaction.delete(feature, start, end);
  }
}
