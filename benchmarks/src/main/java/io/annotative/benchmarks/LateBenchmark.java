package io.annotative.benchmarks;

import io.annotative.bridge.LuceneField;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IOUtils;

/**
 * A layer of sentences added late, against indexing the same documents again with them; then
 * queries on that layer against the same queries on the indexed sentences.
 *
 * <p>Both sides start from one committed segment and from sentences that are already found, name
 * each document by its id, and end with a commit. No text is stored, which spares the peer.
 */
final class LateBenchmark implements Benchmark {
  private static final String ID = "id";
  private static final String VERSION = "version";
  private static final int RUNS = 3;
  private static final int CHANGES = 21;
  private static final int QUERIES_PER_CLASS = 60;

  private record Sentence(int first, int last) {}

  private record Entry(Term id, String text, List<Sentence> sentences) {}

  private interface Change {
    void apply(IndexWriter writer, List<Entry> entries) throws IOException;
  }

  @Override
  public void run(Setting setting) throws Exception {
    Corpus corpus = Corpus.dictionary(setting);
    List<Entry> entries = new ArrayList<>();
    for (String text : corpus.documents()) {
      entries.add(new Entry(new Term(ID, "" + entries.size()), text, sentences(text)));
    }
    setting.say(
        String.format(
            Locale.ROOT,
            "Text: %s; %,d documents, %,d sentences",
            corpus.description(),
            entries.size(),
            entries.stream().mapToInt(entry -> entry.sentences().size()).sum()));
    Table table = new Table(setting, "ms", "reindex");
    for (String name : List.of("stock", "annotative")) {
      Codec codec = name.equals("stock") ? Codec.getDefault() : new AnnotativeCodec();
      Path folder = setting.work().resolve(name);
      try (Directory files = FSDirectory.open(folder.resolve("base"));
          IndexWriter writer = new IndexWriter(files, config(codec))) {
        index(writer, entries, false);
        writer.forceMerge(1);
      }
      for (int every : new int[] {100, 1}) {
        List<Entry> some =
            IntStream.range(0, entries.size())
                .filter(i -> i % every == 0)
                .mapToObj(entries::get)
                .toList();
        double[] late = new double[RUNS];
        double[] again = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
          late[i] = time(folder, "late", codec, some, LateBenchmark::addLayer);
          again[i] = time(folder, "again", codec, some, (writer, all) -> index(writer, all, true));
        }
        checkSameSentences(folder);
        table.row(
            "add to " + 100 / every + "%, " + name,
            Comparison.median(late),
            Comparison.median(again));
      }
    }
    changeOne(setting, setting.work().resolve("annotative"), entries);
    compareQueries(setting, setting.work().resolve("annotative"));
  }

  /** Times one put, the refresh and the next query, against a query that reads the layer whole. */
  private static void changeOne(Setting setting, Path folder, List<Entry> entries)
      throws IOException {
    Query query = new AnnotativeQuery(TextIndex.FIELD, Expr.parse("<s> CONTAINING whale"));
    double[] writing = new double[CHANGES];
    double[] next = new double[CHANGES];
    double[] whole = new double[CHANGES];
    try (Directory files = FSDirectory.open(folder.resolve("late"));
        IndexWriter writer = new IndexWriter(files, config(new AnnotativeCodec()));
        SearcherManager manager = new SearcherManager(writer, null)) {
      for (int i = 0; i < CHANGES; i++) {
        Entry entry = entries.get(i * (entries.size() / CHANGES));
        long start = System.nanoTime();
        addLayer(writer, List.of(new Entry(entry.id(), "", List.of(new Sentence(0, 0)))));
        manager.maybeRefreshBlocking();
        writing[i] = (double) (System.nanoTime() - start) / 1e6;
        IndexSearcher searcher = manager.acquire();
        next[i] = timeCount(searcher, query);
        manager.release(searcher);
        try (DirectoryReader unshared = DirectoryReader.open(files)) {
          whole[i] = timeCount(new IndexSearcher(unshared), query);
        }
      }
      writer.rollback();
    }
    setting.say(
        String.format(
            Locale.ROOT,
            "%nOne put and a refresh take %.1f ms. The next query takes %.1f ms,"
                + " and %.1f ms in a reader that must read the whole layer.",
            Comparison.median(writing),
            Comparison.median(next),
            Comparison.median(whole)));
  }

  private static double timeCount(IndexSearcher searcher, Query query) throws IOException {
    long start = System.nanoTime();
    searcher.count(query);
    return (double) (System.nanoTime() - start) / 1e6;
  }

  /** A sentence ends at a full stop, question mark or exclamation mark before white space. */
  private static List<Sentence> sentences(String text) {
    List<Sentence> found = new ArrayList<>();
    AnnotatedText record = new AnnotatedText();
    for (String sentence : text.split("(?<=[.?!])\\s", -1)) {
      int first = record.size();
      if (record.appendText(sentence).size() > first) {
        found.add(new Sentence(first, record.size() - 1));
      }
    }
    return found;
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig().setCodec(codec).setMergeScheduler(new SerialMergeScheduler());
  }

  private static void index(IndexWriter writer, List<Entry> entries, boolean withSentences)
      throws IOException {
    AnnotatedText record = new AnnotatedText();
    for (Entry entry : entries) {
      record.reset(Syntax.PLAIN).appendText(entry.text());
      for (Sentence sentence : withSentences ? entry.sentences() : List.<Sentence>of()) {
        record.annotate(TextIndex.SENTENCE, sentence.first(), sentence.last());
      }
      writer.updateDocument(
          entry.id(),
          List.of(
              new StringField(ID, entry.id().bytes(), Field.Store.NO),
              new NumericDocValuesField(VERSION, 1),
              new AnnotatedField(TextIndex.FIELD, record)));
    }
  }

  private static void addLayer(IndexWriter writer, List<Entry> entries) throws IOException {
    LayerUpdate update = new LayerUpdate(TextIndex.FIELD, "sentences");
    for (Entry entry : entries) {
      LateAnnotations sentences = new LateAnnotations();
      for (Sentence sentence : entry.sentences()) {
        sentences.add(TextIndex.SENTENCE, sentence.first(), sentence.last());
      }
      update.put(DocumentVersion.numbered(entry.id(), VERSION, 1), sentences);
    }
    update.applyTo(writer);
  }

  /** Changes a fresh copy of the base index, and returns the milliseconds up to its commit. */
  private static double time(
      Path folder, String copy, Codec codec, List<Entry> entries, Change change)
      throws IOException {
    IOUtils.rm(folder.resolve(copy));
    try (Directory base = FSDirectory.open(folder.resolve("base"));
        Directory files = FSDirectory.open(folder.resolve(copy))) {
      Collection<String> names = SegmentInfos.readLatestCommit(base).files(true);
      for (String name : names) {
        files.copyFrom(base, name, name, IOContext.DEFAULT);
      }
      files.sync(names);
      try (IndexWriter writer = new IndexWriter(files, config(codec))) {
        long start = System.nanoTime();
        change.apply(writer, entries);
        writer.commit();
        return (double) (System.nanoTime() - start) / 1e6;
      }
    }
  }

  private static void checkSameSentences(Path folder) throws IOException {
    List<Long> counts = new ArrayList<>();
    for (String copy : List.of("late", "again")) {
      try (Analyzer analyzer = new StandardAnalyzer();
          LuceneField field = LuceneField.open(folder.resolve(copy), TextIndex.FIELD, analyzer)) {
        counts.add(field.count(Expr.parse("<s> CONTAINING the")));
      }
    }
    if (!counts.get(0).equals(counts.get(1))) {
      throw new IllegalStateException("the late and the indexed sentences differ: " + counts);
    }
  }

  private static void compareQueries(Setting setting, Path folder) throws Exception {
    try (Directory lateFiles = FSDirectory.open(folder.resolve("late"));
        Directory indexedFiles = FSDirectory.open(folder.resolve("again"))) {
      try (IndexWriter writer = new IndexWriter(indexedFiles, config(new AnnotativeCodec()))) {
        writer.forceMerge(1);
      }
      try (DirectoryReader late = Layers.wrap(DirectoryReader.open(lateFiles));
          DirectoryReader indexed = DirectoryReader.open(indexedFiles)) {
        long start = System.nanoTime();
        late.docFreq(new Term(TextIndex.FIELD, TextIndex.SENTENCE));
        setting.say(
            String.format(
                Locale.ROOT,
                "%nThe first query reads the layer, in %.0f ms. Warm, in the annotative format:",
                (double) (System.nanoTime() - start) / 1e6));
        Bands bands = new Bands(indexed.leaves().get(0).reader(), TextIndex.FIELD, 2025);
        Comparison comparison = new Comparison(setting, "indexed", 100);
        for (StructuralClass kind :
            List.of(StructuralClass.SENTENCE, StructuralClass.THREE_LEVELS)) {
          for (Bands.Band band : Bands.Band.values()) {
            List<Query> queries =
                Stream.generate(() -> kind.ours(bands.draw(band, StructuralClass.WORDS)))
                    .limit(QUERIES_PER_CLASS)
                    .toList();
            comparison.add(
                kind.title + ", " + band.name().toLowerCase(Locale.ROOT),
                StructuralBenchmark.counting(late, queries),
                StructuralBenchmark.counting(indexed, queries));
          }
        }
        comparison.run();
      }
    }
  }
}
