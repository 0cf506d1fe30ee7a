package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.ingest.Loader;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;

/** A store in memory. */
final class Fixture implements Closeable {
  static final Expr RECORDS = Expr.feature(":");

  final Store store;

  Fixture() throws IOException {
    store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard());
  }

  Fixture add(String name, String content) throws IOException {
    try (Transaction transaction = store.begin()) {
      byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
      Loader.standard().load(name, new ByteArrayInputStream(bytes), transaction);
      transaction.commit();
    }
    return this;
  }

  void erase(String query) throws IOException {
    try (Transaction transaction = store.begin()) {
      transaction.erase(Expr.parse(query));
      transaction.commit();
    }
  }

  List<String> texts(String query) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Snapshot snapshot = store.snapshot()) {
      for (Annotation hit : hits(query)) {
        texts.add(snapshot.translate(hit.start(), hit.end()));
      }
    }
    return texts;
  }

  List<Annotation> hits(String query) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      return snapshot.hits(Expr.parse(query)).toList();
    }
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
