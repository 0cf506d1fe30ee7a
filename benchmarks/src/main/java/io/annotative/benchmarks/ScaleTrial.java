package io.annotative.benchmarks;

import io.annotative.rank.TermExtractor;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/**
 * One engine at one size, for {@link ScaleBenchmark}. It has a JVM to itself, so that the heap and
 * any failure are its own.
 */
final class ScaleTrial {
  /**
   * Lucene needs a field of words for positions and one of stems for BM25. Our codec would write
   * the second as the stock one does, so each field has an index of its own and that one is built
   * once.
   */
  enum Engine {
    STORE("store"),
    CODEC("codec, words"),
    LUCENE_WORDS("Lucene, words"),
    LUCENE_STEMS("Lucene, stems and text");

    final String title;

    Engine(String title) {
      this.title = title;
    }

    /** Returns the stock index that answers a class of queries. */
    static Engine peer(String kind) {
      return kind.equals(BM25) ? LUCENE_STEMS : LUCENE_WORDS;
    }

    /** Returns the titles of the classes of queries that it answers. */
    List<String> classes() {
      return Stream.concat(Stream.of(BM25), STRUCTURAL.stream().map(kind -> kind.title))
          .filter(kind -> this == STORE || peer(kind) == (this == CODEC ? LUCENE_WORDS : this))
          .toList();
    }
  }

  // The files in the benchmark's folder.
  static final String PASSAGES = "passages.tsv";
  static final String TOPICS = "topics.txt";
  static final String WORDS = "words.txt";
  static final String INDEX = "index";
  static final String RESULTS = "results.properties";

  static final String BM25 = "BM25, top 10";

  /** The classes that need no sentences. */
  static final List<StructuralClass> STRUCTURAL =
      List.of(
          StructuralClass.PHRASE,
          StructuralClass.ORDERED,
          StructuralClass.UNORDERED,
          StructuralClass.NOT_CONTAINING);

  private interface Query {
    Object answer() throws IOException;
  }

  private final Path work;
  private final double scale;
  private final Properties results = new Properties();

  private ScaleTrial(Path work, double scale) {
    this.work = work;
    this.scale = scale;
  }

  /** Takes the folder, the benchmark's scale, the engine and the number of passages. */
  public static void main(String[] args) throws Exception {
    new ScaleTrial(Path.of(args[0]), Double.parseDouble(args[1]))
        .run(Engine.valueOf(args[2]), Integer.parseInt(args[3]));
  }

  private void run(Engine name, int passages) throws Exception {
    Path index = work.resolve(INDEX);
    Analyzer english = new EnglishAnalyzer();
    TermExtractor terms = TermExtractor.of("english", english);
    try (english;
        ScaleEngine engine =
            name == Engine.STORE
                ? new StoreAtScale(index, terms)
                : new LuceneAtScale(index, english, name)) {
      long start = System.nanoTime();
      // A sample stops the work for some tenths of a second, so a long run takes few.
      try (HeapWatch heap = new HeapWatch(Math.max(1000, passages / 1200))) {
        engine.build(work.resolve(PASSAGES), passages);
        put("seconds", (double) (System.nanoTime() - start) / 1e9);
        put("indexing heap", (double) heap.peak());
      }
      put("bytes", (double) Setting.bytesIn(index));
      try (Stream<Path> files = Files.list(index)) {
        put("largest", files.mapToDouble(file -> (double) file.toFile().length()).max().orElse(0));
      }
      Map<String, List<Query>> classes = queries(engine, terms);
      classes.keySet().retainAll(name.classes());
      time(classes);
      put("searching heap", (double) HeapWatch.live());
    }
    save();
  }

  private Map<String, List<Query>> queries(ScaleEngine engine, TermExtractor terms)
      throws IOException {
    Map<String, List<Query>> classes = new LinkedHashMap<>();
    classes.put(
        BM25,
        Files.readAllLines(work.resolve(TOPICS)).stream()
            .map(terms::extract)
            .<Query>map(topic -> () -> engine.topTen(topic))
            .toList());
    for (StructuralClass kind : STRUCTURAL) {
      classes.put(
          kind.title,
          Files.readAllLines(work.resolve(WORDS)).stream()
              .map(line -> List.of(line.split(" ")))
              .<Query>map(words -> () -> engine.count(kind, words))
              .toList());
    }
    return classes;
  }

  /** Warms up every class, which also reads its pages, and then times each. */
  private void time(Map<String, List<Query>> classes) throws IOException {
    for (int pass = 0; pass < 2; pass++) {
      for (Map.Entry<String, List<Query>> kind : classes.entrySet()) {
        List<Object> answers = new ArrayList<>();
        long start = System.nanoTime();
        long asked = 0;
        do {
          answers.clear();
          for (Query query : kind.getValue()) {
            answers.add(query.answer());
          }
          asked += answers.size();
        } while ((double) (System.nanoTime() - start) < Math.min(1, scale) * 1e9);
        put(kind.getKey(), (double) (System.nanoTime() - start) / 1e6 / (double) asked);
        results.setProperty(kind.getKey() + " answers", answers.toString());
      }
    }
  }

  private void put(String key, double value) {
    results.setProperty(key, Double.toString(value));
  }

  private void save() throws IOException {
    try (Writer out = Files.newBufferedWriter(work.resolve(RESULTS))) {
      results.store(out, null);
    }
  }
}
