package io.annotative.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoredRecord;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TwoPhaseCommit;
import org.apache.lucene.index.TwoPhaseCommitTool;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.QueryBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotReaderTest {
  @TempDir Path path;

  private static final List<String> TEXTS =
      List.of("the white whale", "the sea, the sea, the open sea", "a whale at sea", "...");

  private Store storeOf(List<String> texts) throws IOException {
    Store store = Store.open(path.resolve("store"));
    try (Transaction transaction = store.begin()) {
      for (String text : texts) {
        transaction.append(text);
      }
      transaction.commit();
    }
    return store;
  }

  @Test
  void anyHitsPassLucenesChecksAndHoldWhatLiesWithinThem() throws IOException {
    Random random = new Random(3);
    try (Store store = Store.open(path)) {
      for (int round = 0; round < 3; round++) {
        try (Transaction transaction = store.begin()) {
          for (int i = 0; i < 10; i++) {
            transaction.add(Generated.of(random).text(name -> true));
          }
          transaction.erase(20L * round, 20L * round + 4);
          transaction.commit();
        }
      }
      for (String units : List.of(":", "<s>", "<x>", "<nest>", "a AND d", "<none>")) {
        try (Snapshot snapshot = store.snapshot();
            LeafReader reader = SnapshotReader.open(snapshot, Expr.parse(units))) {
          TestUtil.checkReader(reader);
          List<Annotation> hits = snapshot.hits(Expr.parse(units)).toList();
          assertThat(new IndexSearcher(reader).count(new MatchAllDocsQuery()))
              .isEqualTo(hits.size());
          Query nested = new AnnotativeQuery(SnapshotReader.ANNOTATED, Expr.parse("<nest>"));
          assertThat(new IndexSearcher(reader).count(nested))
              .isEqualTo(new IndexSearcher(reader).search(nested, 999).scoreDocs.length);
          NumericDocValues ends = reader.getNumericDocValues(SnapshotReader.END);
          for (Annotation hit : hits) {
            int doc = ends.nextDoc();
            assertThat(ends.longValue()).isEqualTo(hit.end());
            assertThat(reader.storedFields().document(doc).get(SnapshotReader.TEXT))
                .isEqualTo(snapshot.translate(hit.start(), hit.end()));
            for (Expr inner : List.of(Expr.parse("b"), Expr.parse("<nest>"))) {
              assertThat(new AnnotativeQuery(SnapshotReader.ANNOTATED, inner).hits(reader, doc))
                  .map(
                      a ->
                          new Annotation(hit.start() + a.start(), hit.start() + a.end(), a.value()))
                  .isEqualTo(snapshot.hits(inner, hit.start(), hit.end()).toList());
            }
          }
        }
      }
    }
  }

  @Test
  void bm25ScoresAreThoseOfALuceneIndexOfTheSameTexts() throws IOException {
    try (Store store = storeOf(TEXTS);
        Snapshot snapshot = store.snapshot();
        LeafReader ours = SnapshotReader.open(snapshot, Expr.parse(":"));
        IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      for (String text : TEXTS) {
        writer.addDocument(List.of(new TextField(SnapshotReader.TEXT, text, Field.Store.NO)));
      }
      QueryBuilder parser = new QueryBuilder(writer.getAnalyzer());
      try (DirectoryReader theirs = DirectoryReader.open(writer)) {
        for (Query query :
            List.of(
                parser.createBooleanQuery(SnapshotReader.TEXT, "whale sea"),
                parser.createPhraseQuery(SnapshotReader.TEXT, "the sea"),
                new FuzzyQuery(new Term(SnapshotReader.TEXT, "wale")))) {
          assertThat(Arrays.toString(new IndexSearcher(ours).search(query, 9).scoreDocs))
              .contains("score")
              .isEqualTo(Arrays.toString(new IndexSearcher(theirs).search(query, 9).scoreDocs));
        }
      }
    }
  }

  @Test
  void anExportKeepsAddressesTextAndLinksAndCountsWhatItLeavesOut() throws IOException {
    Path target = path.resolve("lucene");
    try (Store store =
        storeOf(List.of("one two", "three four, five six", "Très long! ".repeat(9000)))) {
      try (Transaction transaction = store.begin()) {
        transaction.link("@head", 3, 3, 4);
        transaction.annotate("<across>", 1, 3);
        transaction.erase(5, 5);
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot()) {
        // The gap cuts a record in two.
        assertThat(LuceneExport.write(snapshot, target)).isEqualTo(new LuceneExport(4, 1));
        assertThatThrownBy(() -> LuceneExport.write(snapshot, target))
            .hasMessageContaining("not an empty directory");
        try (LuceneIndex index = LuceneIndex.open(target)) {
          assertThat(index.hits(Expr.parse("(@ @head)")).toList())
              .containsExactly(new Annotation(4, 4));
          for (StoredRecord at = snapshot.recordFrom(0);
              at != null;
              at = snapshot.recordFrom(at.end() + 1)) {
            assertThat(index.translate(at.start(), at.end()))
                .isEqualTo(snapshot.translate(at.start(), at.end()));
          }
        }
      }
    }
    try (LuceneSink sink = LuceneSink.open(target)) {
      sink.add(new AnnotatedText().appendText("one more"));
      sink.compact();
      sink.commit();
    }
    try (LuceneIndex index = LuceneIndex.open(target)) {
      assertThat(index.count(Expr.parse("one"))).isEqualTo(2);
    }
  }

  @Test
  void aSpanOutlastsTheOneInsideItAndTheOtherRecordsThatHaveItsFeature() throws IOException {
    Path target = path.resolve("lucene");
    Expr spans = Expr.feature("<a>");
    try (Store store = storeOf(List.of())) {
      try (Transaction transaction = store.begin()) {
        transaction.add(
            new AnnotatedText().appendText("x y").annotate("<a>", 0, 1).annotate("<a>", 0, 0));
        transaction.add(new AnnotatedText().appendText("z").annotate("<a>", 0, 0));
        transaction.commit();
      }
      try (Transaction transaction = store.begin()) {
        transaction.delete("<a>", 0, 0);
        transaction.commit();
      }
      try (Snapshot snapshot = store.snapshot();
          LeafReader reader = SnapshotReader.open(snapshot, spans)) {
        LuceneExport.write(snapshot, target);
        Query query = new AnnotativeQuery(SnapshotReader.ANNOTATED, spans);
        assertThat(new IndexSearcher(reader).count(query)).isEqualTo(2);
      }
    }
    try (LuceneSink sink = LuceneSink.open(target)) {
      sink.deleteRecords("z");
      sink.compact();
      sink.commit();
    }
    try (LuceneIndex index = LuceneIndex.open(target)) {
      assertThat(index.hits(spans).toList()).containsExactly(new Annotation(0, 1));
    }
  }

  @Test
  void aStoreWithoutRecordsIsExportedAsAnIndexWithoutSegments() throws IOException {
    Path target = path.resolve("lucene");
    try (Store store = storeOf(List.of());
        Snapshot snapshot = store.snapshot()) {
      assertThat(LuceneExport.write(snapshot, target).documents()).isZero();
    }
    try (LuceneIndex index = LuceneIndex.open(target)) {
      assertThat(index.info().segments()).isZero();
    }
  }

  @Test
  void aTransactionAndAWriterCommitTogetherOrNotAtAll() throws IOException {
    TwoPhaseCommit refusing =
        new TwoPhaseCommit() {
          @Override
          public long prepareCommit() throws IOException {
            throw new IOException("the disk is full");
          }

          @Override
          public long commit() {
            throw new AssertionError("it was never prepared");
          }

          @Override
          public void rollback() {}
        };
    try (Directory directory = new ByteBuffersDirectory()) {
      for (String word : List.of("kept", "lost")) {
        try (Store store = Store.open(path);
            Transaction transaction = store.begin();
            IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
          transaction.append(word);
          writer.addDocument(List.of(new TextField("body", word, Field.Store.NO)));
          if (word.equals("kept")) {
            TwoPhaseCommitTool.execute(transaction, writer);
          } else {
            assertThatThrownBy(() -> TwoPhaseCommitTool.execute(transaction, writer, refusing))
                .isInstanceOf(TwoPhaseCommitTool.PrepareCommitFailException.class);
          }
        }
      }
      try (Snapshot snapshot = Snapshot.open(path);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        assertThat(snapshot.count(Expr.parse("kept"))).isEqualTo(1);
        assertThat(snapshot.count(Expr.parse("lost"))).isZero();
        assertThat(reader.docFreq(new Term("body", "kept"))).isEqualTo(1);
        assertThat(reader.numDocs()).isEqualTo(1);
      }
    }
  }
}
