package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A Lucene index and a store of generated records, which Lucene 9 leaves for Lucene 10. */
final class SampleIndexes {
  /** In the directory of the build for Lucene 9. */
  static final Path LEFT_BY_LUCENE9 =
      Path.of(System.getProperty("project.root"), "lucene-bridge", "target", "lucene9-indexes");

  private static final List<String> QUERIES =
      List.of(
          "w0",
          "w1",
          "w70",
          "only77",
          "w3*",
          "\"w0 w1\"",
          "w2 THEN w9",
          "w4 NEAR/3 w5",
          "<s> CONTAINING w1 AND w6",
          "<s> NOT CONTAINING w0",
          "w0 IN <s>",
          "price: > 900",
          "price:",
          "<s>");

  private final Path lucene;
  private final Path store;

  SampleIndexes(Path folder) {
    this.lucene = folder.resolve("lucene");
    this.store = folder.resolve("store");
  }

  Path lucene() {
    return lucene;
  }

  Path store() {
    return store;
  }

  /** Adds the same records to both in one commit each, and deletes a few earlier ones. */
  void addBatch(int batch) throws IOException {
    Random random = new Random(batch);
    try (LuceneSink sink = LuceneSink.open(lucene);
        Store opened = Store.open(store);
        Transaction transaction = opened.begin()) {
      String doomed = "doomed/" + (batch - 1);
      sink.deleteRecords(doomed);
      transaction.erase(Expr.feature(doomed));
      for (int i = 0; i < 700; i++) {
        AnnotatedText record = record(random, i);
        if (i % 50 == 0) {
          record.annotate("doomed/" + batch, 0, record.size() - 1);
        }
        sink.add(record);
        transaction.add(record);
      }
      sink.commit();
      transaction.commit();
    }
  }

  /** Words range from those that fill many blocks to those that occur once. */
  private static AnnotatedText record(Random random, int number) {
    AnnotatedText record = new AnnotatedText().appendText("only" + number);
    for (int sentences = 1 + random.nextInt(3); sentences > 0; sentences--) {
      int start = record.size();
      for (int words = 1 + random.nextInt(12); words > 0; words--) {
        record.appendText(" w" + (int) (Math.pow(200, random.nextDouble()) - 1));
      }
      record.annotate("<s>", start, record.size() - 1);
    }
    return record.annotate("price:", 0, 0, Value.of(random.nextInt(1000)));
  }

  List<String> luceneHits() throws IOException {
    try (LuceneIndex index = LuceneIndex.open(lucene)) {
      return hits(index);
    }
  }

  List<String> storeHits() throws IOException {
    try (Store opened = Store.open(store);
        Snapshot snapshot = opened.snapshot()) {
      return hits(snapshot);
    }
  }

  /** Leaves out addresses, which a merge of Lucene's segments may change. */
  private static List<String> hits(IndexView index) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String query : QUERIES) {
      List<Annotation> hits = index.hits(Expr.parse(query)).toList();
      assertThat(hits).as(query).isNotEmpty();
      for (Annotation hit : hits) {
        lines.add(
            query
                + "\t"
                + hit.value()
                + "\t"
                + index.translate(hit.start(), hit.end()).replace("\n", "\\n"));
      }
    }
    return lines;
  }
}
