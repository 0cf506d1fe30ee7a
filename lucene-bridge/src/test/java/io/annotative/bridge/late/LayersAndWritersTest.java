package io.annotative.bridge.late;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an {@link IndexWriter} does with queries and readers takes the layers into account. */
class LayersAndWritersTest {
  private static final String TEXT = "grace hopper wrote compilers";
  private static final AnnotativeQuery UNTAGGED = query("compilers NOT NEAR/3 <PER>");

  private final Directory directory = new ByteBuffersDirectory();

  private static AnnotativeQuery query(String text) {
    return new AnnotativeQuery("body", Expr.parse(text));
  }

  private static void add(IndexWriter writer, int... ids) throws IOException {
    for (int id : ids) {
      writer.addDocument(
          List.of(
              new StringField("id", "" + id, Field.Store.YES),
              new TextField("body", TEXT, Field.Store.YES)));
    }
  }

  private static void put(IndexWriter writer, int id, LateAnnotations said) throws IOException {
    new LayerUpdate("body", "ner")
        .put(DocumentVersion.storing(new Term("id", "" + id), "body", TEXT), said)
        .applyTo(writer);
  }

  private static void tag(IndexWriter writer, int id) throws IOException {
    put(writer, id, new LateAnnotations().add("<PER>", 0, 1));
  }

  private static List<String> ids(IndexWriter writer) throws IOException {
    List<String> ids = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (var match : new IndexSearcher(reader).search(query("grace"), 99).scoreDocs) {
        ids.add(reader.storedFields().document(match.doc).get("id"));
      }
    }
    return ids;
  }

  @Test
  void aDeletionSeesTheChangesBeforeItAndNoneAfterIt() throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      add(writer, 0, 1, 2, 3);
      tag(writer, 0);
      tag(writer, 1);
      tag(writer, 2);
      writer.deleteDocuments(UNTAGGED);
      put(writer, 1, new LateAnnotations());
      assertThat(ids(writer)).containsExactly("0", "1", "2");
      put(writer, 2, new LateAnnotations());
      writer.deleteDocuments(UNTAGGED);
      assertThat(ids(writer)).containsExactly("0");
      Layers.drop(writer, "body", "ner");
      writer.deleteDocuments(query("<PER>"));
      assertThat(ids(writer)).containsExactly("0");
    }
  }

  @Test
  void aDeletionSeesAChangeThatWasMadeDuringAMerge() throws Exception {
    Semaphore merged = new Semaphore(0);
    Semaphore mayEnd = new Semaphore(0);
    IndexWriterConfig config = new IndexWriterConfig().setMaxFullFlushMergeWaitMillis(0);
    config.setMergedSegmentWarmer(
        segment -> {
          merged.release();
          mayEnd.acquireUninterruptibly();
        });
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      add(writer, 0);
      writer.commit();
      add(writer, 1);
      writer.commit();
      writer.forceMerge(1, false);
      merged.acquire();
      FutureTask<Void> tagging =
          new FutureTask<>(
              () -> {
                tag(writer, 0);
                return null;
              });
      Thread tagger = new Thread(tagging);
      tagger.start();
      while (!tagging.isDone() && tagger.getState() != Thread.State.TIMED_WAITING) {
        Thread.sleep(1);
      }
      mayEnd.release(9);
      tagging.get();
      while (!writer.getMergingSegments().isEmpty()) {
        Thread.sleep(1);
      }
      writer.deleteDocuments(UNTAGGED);
      assertThat(ids(writer)).containsExactly("0");
    }
  }

  @Test
  void aChangeDoesNotWaitForAMergeThatNeverBegins() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMaxFullFlushMergeWaitMillis(0);
    try (IndexWriter writer =
        new IndexWriter(directory, config.setMergeScheduler(NoMergeScheduler.INSTANCE))) {
      add(writer, 0);
      writer.commit();
      add(writer, 1);
      writer.forceMerge(1, false);
      tag(writer, 0);
      writer.deleteDocuments(UNTAGGED);
      assertThat(ids(writer)).containsExactly("0");
      writer.rollback();
    }
  }

  @Test
  void aSearcherManagerOnAWriterSeesEachChange() throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig());
        SearcherManager manager = new SearcherManager(writer, null)) {
      add(writer, 0, 1, 2);
      for (int id = 0; id < 3; id++) {
        tag(writer, id);
        manager.maybeRefreshBlocking();
        IndexSearcher searcher = manager.acquire();
        assertThat(searcher.count(query("<PER>"))).isEqualTo(id + 1);
        assertThat(searcher.count(UNTAGGED)).isEqualTo(2 - id);
        assertThat(searcher.explain(query("<PER>"), id).isMatch()).isTrue();
        manager.release(searcher);
      }
    }
  }

  @Test
  void aChangeThatWasRolledBackIsNotTakenForTheNext() throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      add(writer, 0, 1);
    }
    try (DirectoryReader committed = DirectoryReader.open(directory)) {
      for (int id = 0; id < 2; id++) {
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setIndexCommit(committed.getIndexCommit()));
        tag(writer, id);
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertThat(query("<PER>").hits(reader, id)).hasSize(1);
          assertThat(query("<PER>").hits(reader, 1 - id)).isEmpty();
        }
        writer.rollback();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void addIndexesCopiesLayersAsLayers(boolean ourFormat, boolean wrappedAgain) throws IOException {
    Codec codec = ourFormat ? new AnnotativeCodec() : Codec.getDefault();
    try (IndexWriter from = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec));
        IndexWriter to =
            new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig().setCodec(codec))) {
      from.addDocument(
          List.of(
              new StringField("id", "0", Field.Store.YES),
              new StoredField("body", TEXT),
              new AnnotatedField("body", TEXT, List.of(new Span("<V>", 13, 18)))));
      put(from, 0, new LateAnnotations().add("<PER>", 0, 1).hideIndexed("<V>"));
      DirectoryReader layered = Layers.wrap(DirectoryReader.open(from));
      try (DirectoryReader source =
          wrappedAgain ? ExitableDirectoryReader.wrap(layered, () -> false) : layered) {
        for (LeafReaderContext leaf : source.leaves()) {
          CodecReader segment = SlowCodecReaderWrapper.wrap(leaf.reader());
          to.addIndexes(segment);
        }
        assertThat(source.docFreq(new Term("body", "<PER>"))).isEqualTo(1);
      }
      assertThat(hits(to, "<PER> OR <V>")).containsExactly(new Annotation(0, 1));
      Layers.drop(to, "body", "ner");
      assertThat(hits(to, "<PER> OR <V>")).containsExactly(new Annotation(2, 2));
    }
  }

  private static List<Annotation> hits(IndexWriter writer, String text) throws IOException {
    try (IndexReader reader = DirectoryReader.open(writer)) {
      return query(text).hits(reader, 0);
    }
  }
}
