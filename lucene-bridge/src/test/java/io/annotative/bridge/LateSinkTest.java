package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LateSinkTest {
  @TempDir Path path;

  @Test
  void annotatingAndDeletingGiveWhatAStoreGives() throws IOException {
    Random random = new Random(5);
    List<String> features = List.of("<s>", "<x>", "<new>");
    try (Store store = Store.open(path.resolve("store"));
        LuceneSink sink = LuceneSink.open(path.resolve("lucene"))) {
      for (int round = 0; round < 13; round++) {
        try (Transaction transaction = store.begin()) {
          for (Annotation record : transaction.snapshot().hits(Expr.parse(":")).toList()) {
            for (int left = random.nextInt(3); left > 0; left--) {
              String feature = features.get(random.nextInt(3));
              long start = random.nextLong(record.start(), record.end() + 1);
              long end = random.nextLong(start, record.end() + 1);
              if (random.nextInt(3) == 0) {
                transaction.delete(feature, start, end + 30);
                sink.annotations().delete(feature, start, end + 30);
              } else {
                Value value = Value.of(random.nextInt(99));
                transaction.annotate(feature, start, end, value);
                sink.annotations().annotate(feature, start, end, value);
              }
            }
          }
          Generated record = Generated.of(random);
          transaction.add(record.text(name -> true));
          sink.add(record.text(name -> true));
          transaction.commit();
          sink.commit();
        }
        try (Snapshot snapshot = store.snapshot();
            LuceneIndex index = LuceneIndex.open(path.resolve("lucene"))) {
          for (String feature : features) {
            assertThat(index.hits(Expr.feature(feature)).toList())
                .isEqualTo(snapshot.hits(Expr.feature(feature)).toList());
            assertThat(index.hasFeature(feature)).isEqualTo(snapshot.hasFeature(feature));
          }
        }
      }
    }
  }

  @Test
  void whatLeavesItsRecordOrHasNoneIsRefused() throws IOException {
    try (LuceneSink sink = LuceneSink.open(path)) {
      sink.add(new AnnotatedText().appendText("one two").annotate("<old>", 0, 1));
      sink.add(new AnnotatedText().appendText("three four"));
      sink.deleteRecords("<old>");
      sink.commit();
      AnnotationSink late = sink.annotations();
      assertThatThrownBy(() -> late.annotate("<x>", 0, 1))
          .hasMessageContaining("erased or replaced");
      assertThatThrownBy(() -> late.annotate("<x>", 3, 9)).hasMessageContaining("past its record");
      assertThatThrownBy(() -> late.link("@to", 3, 3, 0)).hasMessageContaining("leave its record");
      late.link("@to", 3, 3, 4);
      sink.commit();
      assertThatThrownBy(() -> late.annotate("<x>", 3, 3)).hasMessageContaining("committed");
    }
    try (LuceneIndex index = LuceneIndex.open(path)) {
      assertThat(index.hits(Expr.parse("(@ @to)")).toList()).containsExactly(new Annotation(4, 4));
    }
  }
}
