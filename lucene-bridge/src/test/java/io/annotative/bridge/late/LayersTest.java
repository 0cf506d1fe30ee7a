package io.annotative.bridge.late;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.SearcherFactory;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final String TEXT = "Call me Ishmael today";

  private final Directory directory = new ByteBuffersDirectory();
  private IndexWriter writer;

  private void open(Codec codec) throws IOException {
    writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec));
    for (int id = 0; id < 3; id++) {
      index(id, TEXT, 1);
    }
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(writer, directory);
  }

  private void index(int id, String text, long version) throws IOException {
    writer.updateDocument(
        id(id),
        List.of(
            new StringField("id", "" + id, Field.Store.NO),
            new NumericDocValuesField("version", version),
            new TextField("body", text, Field.Store.YES)));
  }

  private static Term id(int id) {
    return new Term("id", "" + id);
  }

  private static DocumentVersion version(int id) {
    return DocumentVersion.storing(id(id), "body", TEXT);
  }

  private void put(int id, String feature, int start, int end) throws IOException {
    new LayerUpdate("body", "ner")
        .put(version(id), new LateAnnotations().add(feature, start, end))
        .applyTo(writer);
  }

  private DirectoryReader current() throws IOException {
    return Layers.wrap(DirectoryReader.open(writer));
  }

  private static Query query(String text) {
    return new AnnotativeQuery("body", Expr.parse(text));
  }

  private int count(String text) throws IOException {
    try (DirectoryReader reader = current()) {
      return new IndexSearcher(reader).count(query(text));
    }
  }

  @Test
  void aLayerIsAddedReplacedRemovedAndDropped() throws IOException {
    open(Codec.getDefault());
    put(0, "<PER>", 2, 2);
    put(1, "<PER>", 2, 2);
    put(2, "<PER>", 2, 2);
    assertThat(count("<PER> CONTAINING ishmael")).isEqualTo(3);
    put(0, "<DAY>", 3, 3);
    assertThat(count("<PER>")).isEqualTo(2);
    new LayerUpdate("body", "ner").remove(version(1)).applyTo(writer);
    assertThat(count("<PER>")).isEqualTo(1);
    try (DirectoryReader reader = current()) {
      assertThat(Layers.names(reader, "body")).containsExactly("ner");
      assertThat(Layers.read(reader, 0, "body", "ner").get("<DAY>"))
          .containsExactly(new Annotation(3, 3));
    }
    Layers.drop(writer, "body", "ner");
    assertThat(count("<PER> OR <DAY>")).isZero();
    try (DirectoryReader reader = current()) {
      assertThat(Layers.names(reader, "body")).isEmpty();
    }
  }

  @Test
  void aLayerCommitsAndRollsBackWithTheWriter() throws IOException {
    open(Codec.getDefault());
    put(0, "<PER>", 2, 2);
    writer.commit();
    put(1, "<PER>", 2, 2);
    assertThat(count("<PER>")).isEqualTo(2);
    writer.rollback();
    try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(directory))) {
      assertThat(new IndexSearcher(reader).count(query("<PER>"))).isEqualTo(1);
    }
    try (CheckIndex check = new CheckIndex(directory)) {
      assertThat(check.checkIndex().clean).isTrue();
    }
  }

  @Test
  void aLayerDiesWithItsDocumentAndOlderVersionsAreRefused() throws IOException {
    open(Codec.getDefault());
    put(0, "<PER>", 2, 2);
    put(1, "<PER>", 2, 2);
    List<DocumentVersion> stale = new ArrayList<>(List.of(version(0), version(1)));
    stale.add(DocumentVersion.numbered(id(0), "version", 1));
    try (DirectoryReader reader = current()) {
      stale.add(DocumentVersion.of(reader, 0));
    }
    index(0, "Some years ago", 2);
    writer.deleteDocuments(id(1));
    assertThat(count("<PER>")).isZero();
    LayerUpdate update = new LayerUpdate("body", "ner");
    stale.forEach(old -> update.put(old, new LateAnnotations().add("<PER>", 2, 2)));
    update.put(version(2), new LateAnnotations().add("<PER>", 2, 2));
    assertThatThrownBy(() -> update.applyTo(writer))
        .isInstanceOfSatisfying(
            StaleDocumentsException.class, e -> assertThat(e.documents()).isEqualTo(stale));
    assertThat(count("<PER>")).isEqualTo(1);
    assertThat(count("<PER> CONTAINING ishmael")).isEqualTo(1);
  }

  @Test
  void annotationsNeverReachAnotherVersionWhileDocumentsChangeAndMerge() throws Exception {
    open(new AnnotativeCodec());
    AtomicLong latest = new AtomicLong(1);
    FutureTask<Void> changes =
        new FutureTask<>(
            () -> {
              for (long version = 2; version < 120; version++) {
                index(0, "v" + version, version);
                latest.set(version);
                writer.forceMerge(1);
              }
              return null;
            });
    new Thread(changes).start();
    for (int round = 0; round == 0 || !changes.isDone(); round++) {
      long version = latest.get();
      LayerUpdate update =
          new LayerUpdate("body", "ner")
              .put(
                  DocumentVersion.numbered(id(0), "version", version),
                  new LateAnnotations().add("<v>", 0, 0, Value.of(version)))
              .put(version(1), new LateAnnotations().add("<round>", 0, 0, Value.of(round)));
      try {
        update.applyTo(writer);
      } catch (StaleDocumentsException e) {
        assertThat(e.documents()).hasSize(1).doesNotContain(version(1));
      }
      assertThat(count("<round> = " + round)).isEqualTo(1);
      String own = version == 1 ? "call" : "v" + version;
      assertThat(count("(<v> = " + version + ") NOT CONTAINING " + own)).isZero();
    }
    changes.get();
  }

  @Test
  void cachedQueriesSeeEachChangeOfALayer() throws IOException {
    open(Codec.getDefault());
    LRUQueryCache cache = new LRUQueryCache(100, 1 << 20, leaf -> true, Float.MAX_VALUE);
    Query query = new ConstantScoreQuery(query("<PER> CONTAINING ishmael"));
    SearcherFactory caching =
        new SearcherFactory() {
          @Override
          public IndexSearcher newSearcher(IndexReader reader, IndexReader previous) {
            IndexSearcher searcher = new IndexSearcher(reader);
            searcher.setQueryCache(cache);
            searcher.setQueryCachingPolicy(new Always());
            return searcher;
          }
        };
    try (SearcherManager manager = new SearcherManager(current(), caching)) {
      for (int expected = 0; expected < 3; expected++) {
        IndexSearcher searcher = manager.acquire();
        assertThat(searcher.search(query, 9).scoreDocs).hasSize(expected);
        assertThat(searcher.search(query, 9).scoreDocs).hasSize(expected);
        try (DirectoryReader bare = DirectoryReader.open(writer)) {
          assertThat(caching.newSearcher(bare, null).search(query, 9).scoreDocs).hasSize(expected);
        }
        manager.release(searcher);
        put(expected, "<PER>", 2, 2);
        manager.maybeRefreshBlocking();
      }
    }
    assertThat(cache.getHitCount()).isPositive();
    writer.close();
    assertThat(cache.getCacheSize()).isZero();
  }

  @Test
  void theFastPathServesALayerUnlessASpanPassesItsDocumentsEnd() throws IOException {
    open(new AnnotativeCodec());
    put(0, "<s>", 2, 3);
    try (DirectoryReader reader = current()) {
      assertThat(postings(reader, "<s>")).isInstanceOf(ColumnarPostings.class);
      assertThat(postings(reader, "call")).isInstanceOf(ColumnarPostings.class);
    }
    put(0, "<s>", 2, 9);
    try (DirectoryReader reader = current()) {
      assertThat(postings(reader, "<s>")).isNotInstanceOf(ColumnarPostings.class);
      assertThat(new AnnotativeQuery("body", Expr.parse("<s>")).hits(reader, 0))
          .containsExactly(new Annotation(2, 9));
    }
    assertThat(count("<s> CONTAINING today")).isEqualTo(1);
    assertThat(count("call IN <s>")).isZero();
  }

  private static final class Always implements QueryCachingPolicy {
    @Override
    public void onUse(Query query) {}

    @Override
    public boolean shouldCache(Query query) {
      return true;
    }
  }

  private static PostingsEnum postings(IndexReader reader, String term) throws IOException {
    return reader.leaves().get(0).reader().postings(new Term("body", term), PostingsEnum.PAYLOADS);
  }

  @Test
  void ordinaryQueriesFindLateTermsAndScoreWordsAsBefore() throws IOException {
    open(Codec.getDefault());
    index(3, "Ishmael", 1);
    Query word = new TermQuery(new Term("body", "ishmael"));
    float before;
    try (DirectoryReader reader = current()) {
      before = new IndexSearcher(reader).search(word, 1).scoreDocs[0].score;
    }
    put(1, "is=name", 2, 2);
    try (DirectoryReader reader = current()) {
      IndexSearcher searcher = new IndexSearcher(reader);
      assertThat(searcher.search(word, 1).scoreDocs[0].score).isEqualTo(before);
      assertThat(searcher.search(new TermQuery(new Term("body", "is=name")), 9).scoreDocs)
          .hasSize(1);
      assertThat(searcher.count(new WildcardQuery(new Term("body", "*=n*")))).isEqualTo(1);
      TermsEnum terms = MultiTerms.getTerms(reader, "body").iterator();
      List<String> names = new ArrayList<>();
      for (terms.seekExact(new BytesRef("call")); terms.next() != null; ) {
        names.add(terms.term().utf8ToString());
      }
      assertThat(names).containsExactly("is=name", "ishmael", "me", "today");
    }
  }

  @Test
  void spansOfCharactersLieOnTheAnalyzersPositions() throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("me"), true))) {
      List<Span> spans = List.of(new Span("<PER>", 8, 15), new Span("<s>", 0, 21, Value.of(2.5)));
      LateAnnotations placed = LateAnnotations.of(analyzer, "body", TEXT, spans);
      assertThat(placed.features()).containsExactly("<PER>", "<s>");
      assertThat(placed.get("<PER>")).containsExactly(new Annotation(2, 2));
      assertThat(placed.get("<s>")).containsExactly(new Annotation(0, 3, Value.of(2.5)));
    }
  }

  @Test
  void badNamesIntervalsAndFieldsAreRefused() throws IOException {
    open(Codec.getDefault());
    assertThatThrownBy(() -> put(0, "person", 2, 2)).hasMessageContaining("plain word");
    assertThatThrownBy(() -> put(0, "<PER>", 2, 1)).hasMessageContaining("no interval");
    assertThatThrownBy(() -> new LayerUpdate("body", "a/b")).hasMessageContaining("slash");
    assertThatThrownBy(() -> new LayerUpdate("id", "ner").remove(version(0)).applyTo(writer))
        .hasMessageContaining("not indexed with positions");
  }
}
