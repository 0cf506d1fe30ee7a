package io.annotative.bridge.late;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.eval.Oracle;
import io.annotative.internal.query.eval.RandomContent;
import io.annotative.internal.query.eval.RandomQueries;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plain readers follow a series of small changes, and deletions agree with them. */
class LayerRevisionsTest {
  private static final int DOCUMENTS = 40;

  /** One document: what was indexed, and what each layer says. */
  private record Model(
      int size, Map<String, List<Annotation>> indexed, Map<String, LateAnnotations> layers) {
    Oracle oracle() {
      Map<String, List<Annotation>> features = new HashMap<>(indexed);
      for (LateAnnotations layer : layers.values()) {
        for (String feature : layer.features()) {
          List<Annotation> all = new ArrayList<>(layer.get(feature));
          if (indexed.containsKey(feature) && !layer.features.get(feature).hidesIndexed) {
            all.addAll(indexed.get(feature));
            all = Oracle.minimal(all);
          }
          features.put(feature, all.stream().distinct().sorted(Oracle.ORDER).toList());
        }
      }
      return new Oracle(features, size);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 6 * Integer.getInteger("tests.multiplier", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void searchesAndDeletionsAgreeWithTheOracle(int seed) throws IOException {
    Random random = new Random(seed);
    Map<Integer, Model> models = new TreeMap<>();
    try (IndexWriter writer = writer(seed % 3 == 0 ? Codec.getDefault() : new AnnotativeCodec())) {
      for (int id = 0; id < DOCUMENTS; id++) {
        models.put(id, add(writer, id, random));
      }
      change(writer, models, "a", DOCUMENTS, random);
      DirectoryReader older = DirectoryReader.open(writer);
      Map<Integer, Oracle> before = oracles(models);
      for (int step = 0; step < 16 && !models.isEmpty(); step++) {
        change(writer, models, random.nextBoolean() ? "a" : "b", 1 + random.nextInt(2), random);
        if (step % 6 == 5) {
          Expr doomed = Expr.allOf(Expr.parse("d"), new RandomQueries(random).finite(1));
          writer.deleteDocuments(new AnnotativeQuery("body", doomed));
          models.values().removeIf(model -> !hits(model.oracle(), doomed).isEmpty());
        }
        if (random.nextInt(16) == 0) {
          writer.forceMergeDeletes();
        }
        DirectoryReader reader = DirectoryReader.open(writer);
        Map<Integer, Oracle> now = oracles(models);
        assertThat(reader.numDocs()).isEqualTo(models.size());
        for (int i = 0; i < 8; i++) {
          check(reader, now, new RandomQueries(random).finite(random.nextInt(3)));
        }
        check(reader, now, Expr.parse("<far> OVERLAPPING a"));
        check(older, before, new RandomQueries(random).finite(1));
        older.close();
        older = reader;
        before = now;
        if (step % 4 == 1 && !models.isEmpty()) {
          writer.commit();
          assertThat(dictionary(DirectoryReader.open(writer)))
              .isEqualTo(dictionary(DirectoryReader.open(writer.getDirectory())));
        }
      }
      older.close();
    }
  }

  private static IndexWriter writer(Codec codec) throws IOException {
    return new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig().setCodec(codec));
  }

  private static Model add(IndexWriter writer, int id, Random random) throws IOException {
    int size = 1 + random.nextInt(30);
    AnnotatedText text = new AnnotatedText();
    Map<String, List<Annotation>> indexed = new HashMap<>();
    for (int at = 0; at < size; at++) {
      String word = List.of("a", "a", "a", "b", "b", "c", "ab", "d").get(random.nextInt(8));
      text.appendText(word + " ");
      indexed.computeIfAbsent(word, unused -> new ArrayList<>()).add(new Annotation(at, at));
    }
    indexed.put(FeatureNames.RECORD, List.of(new Annotation(0, size - 1)));
    indexed.put("<x>", valueless(RandomContent.of(random, size).lists().get("<x>")));
    for (String feature : List.of(FeatureNames.RECORD, "<x>")) {
      indexed.get(feature).forEach(a -> text.annotate(feature, (int) a.start(), (int) a.end()));
    }
    add(writer, id, text);
    return new Model(size, indexed, new TreeMap<>());
  }

  private static void add(IndexWriter writer, int id, AnnotatedText text) throws IOException {
    writer.addDocument(
        List.of(
            new StringField("id", "" + id, Field.Store.YES),
            new NumericDocValuesField("version", 1),
            new AnnotatedField("body", text)));
  }

  private static DocumentVersion version(int id) {
    return DocumentVersion.numbered(new Term("id", "" + id), "version", 1);
  }

  private static List<Annotation> valueless(List<Annotation> spans) {
    return spans == null
        ? List.of()
        : spans.stream().map(span -> new Annotation(span.start(), span.end())).toList();
  }

  /** Layer a has features of its own. Layer b adds to an indexed one, or hides it. */
  private static void change(
      IndexWriter writer, Map<Integer, Model> models, String layer, int count, Random random)
      throws IOException {
    LayerUpdate update = new LayerUpdate("body", layer);
    List<Integer> ids = List.copyOf(models.keySet());
    for (int i = 0; i < count; i++) {
      int id = ids.get(random.nextInt(ids.size()));
      int size = models.get(id).size;
      LateAnnotations said = new LateAnnotations();
      RandomContent.of(random, size)
          .lists()
          .forEach(
              (name, spans) -> {
                boolean joined = name.equals("<x>");
                if (name.matches("(?s)[<@].*")
                    && joined == layer.equals("b")
                    && random.nextInt(5) > 0) {
                  for (Annotation span : spans) {
                    Value value = joined ? Value.NONE : span.value();
                    String feature = FeatureNames.visible(name);
                    if (!said.get(feature).contains(span)) {
                      said.add(feature, (int) span.start(), (int) span.end(), value);
                    }
                  }
                }
              });
      if (layer.equals("b") && random.nextInt(3) == 0) {
        said.hideIndexed("<x>");
      } else if (layer.equals("a") && random.nextBoolean()) {
        said.add("<far>", 0, count < DOCUMENTS && random.nextBoolean() ? size + 3 : size - 1);
      }
      update.put(version(id), said);
      models.get(id).layers.put(layer, said);
    }
    update.applyTo(writer);
  }

  private static Map<Integer, Oracle> oracles(Map<Integer, Model> models) {
    Map<Integer, Oracle> oracles = new TreeMap<>();
    models.forEach((id, model) -> oracles.put(id, model.oracle()));
    return oracles;
  }

  private static List<Annotation> hits(Oracle oracle, Expr expr) {
    return oracle.hits(expr).stream().filter(hit -> hit.start() >= 0).toList();
  }

  private static void check(IndexReader reader, Map<Integer, Oracle> oracles, Expr expr)
      throws IOException {
    Map<Integer, List<Annotation>> expected = new TreeMap<>();
    oracles.forEach((id, oracle) -> expected.put(id, hits(oracle, expr)));
    expected.values().removeIf(List::isEmpty);
    AnnotativeQuery query = new AnnotativeQuery("body", expr);
    IndexSearcher searcher = new IndexSearcher(reader);
    Map<Integer, List<Annotation>> found = new TreeMap<>();
    for (ScoreDoc match : searcher.search(query, DOCUMENTS).scoreDocs) {
      String id = reader.storedFields().document(match.doc).get("id");
      found.put(Integer.valueOf(id), query.hits(reader, match.doc));
    }
    assertThat(found).as("%s", expr).isEqualTo(expected);
    assertThat(searcher.count(query)).as("%s", expr).isEqualTo(expected.size());
  }

  /** Lists the terms with their counts, and closes the reader. */
  private static List<String> dictionary(DirectoryReader plain) throws IOException {
    List<String> listed = new ArrayList<>();
    try (DirectoryReader reader = Layers.wrap(plain)) {
      for (TermsEnum at = MultiTerms.getTerms(reader, "body").iterator(); at.next() != null; ) {
        listed.add(at.term().utf8ToString() + " " + at.docFreq() + " " + at.totalTermFreq());
      }
    }
    return listed;
  }

  @Test
  void theQueryAfterOneChangeDoesNotInvertTheLayerAgain(@TempDir Path path) throws IOException {
    int documents = 5000;
    IndexWriterConfig config = new IndexWriterConfig().setCodec(new AnnotativeCodec());
    // A directory on the heap would allocate for each value that it reads.
    try (Directory directory = new MMapDirectory(path);
        IndexWriter writer = new IndexWriter(directory, config)) {
      LateAnnotations pairs = new LateAnnotations();
      IntStream.range(0, 20).forEach(i -> pairs.add("<s>", 2 * i, 2 * i + 1));
      LayerUpdate all = new LayerUpdate("body", "a");
      for (int id = 0; id < documents; id++) {
        add(writer, id, new AnnotatedText().appendText((id % 1000 == 0 ? "b " : "a ").repeat(40)));
        all.put(version(id), pairs);
      }
      all.applyTo(writer);
      long least = Long.MAX_VALUE;
      for (int removed = 0; removed < 4; removed++) {
        DirectoryReader reader = DirectoryReader.open(writer);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadAllocatedBytes();
        int count =
            new IndexSearcher(reader)
                .count(new AnnotativeQuery("body", Expr.parse("<s> CONTAINING b")));
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - start);
        assertThat(count).isEqualTo(5 - removed);
        reader.close();
        new LayerUpdate("body", "a").remove(version(1000 * removed)).applyTo(writer);
      }
      // Inverting takes 16 bytes for each annotation.
      assertThat(least).isLessThan(16L * 20 * documents / 10);
    }
  }
}
