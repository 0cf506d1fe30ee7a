package io.annotative.benchmarks;

import static java.util.Objects.requireNonNull;

import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/**
 * Top-k retrieval in the store against Lucene's {@link BooleanQuery}, with the same hits and
 * scores.
 */
final class Bm25Benchmark implements Benchmark {
  private static final int IMPACT_QUERIES = 3000;

  /** The sides take turns, a slice of the queries at a time, so that both meet the same machine. */
  private static final int SLICE = 250;

  private record Row(String name, double ours, double peer) {}

  private interface Search {
    long run(Map<String, Float> query, int k) throws IOException;
  }

  @Override
  public void run(Setting setting) throws Exception {
    Corpus dictionary = Corpus.dictionary(setting);
    Path data = setting.data();
    PassageSample sample = PassageSample.of(setting);
    List<String> topics =
        sample.real() ? sample.queries() : drawQueries(sample.passages(), dictionary);
    setting.say("Dictionary: " + dictionary.description());
    setting.say("Passages: " + sample.description());
    List<Row> rows = new ArrayList<>();
    try (Analyzer english = new EnglishAnalyzer()) {
      RankingModel model = RankingModel.bm25(TermExtractor.of("english", english));
      List<Map<String, Float>> queries =
          topics.stream()
              .limit(setting.scaled(topics.size()))
              .map(model.extractor()::extract)
              .toList();
      try (RankedIndexes indexes =
          new RankedIndexes(
              setting, "dictionary", dictionary.documents()::stream, model, english)) {
        rows.addAll(compare("dictionary", indexes, queries, List.of(1, 2)));
      }
      try (RankedIndexes indexes =
          new RankedIndexes(
              setting,
              "passages",
              new PassageGenerator(sample.passages(), topics).passages(0, setting.scaled(1_000_000))
                  ::stream,
              model,
              english)) {
        rows.addAll(compare("passages", indexes, queries, List.of(1, 2)));
      }
    }
    for (String encoder : data == null ? List.<String>of() : List.of("unicoil", "splade-v3")) {
      rows.addAll(compareImpacts(setting, requireNonNull(data), encoder));
    }
    Table table = new Table(setting, "ms", "Lucene");
    rows.forEach(row -> table.row(row.name(), row.ours(), row.peer()));
    table.finish();
  }

  private static List<Row> compareImpacts(Setting setting, Path data, String encoder)
      throws Exception {
    Path file = data.resolve("sparse/topics.msmarco-passage.dev-subset." + encoder + ".tsv.gz");
    if (!Files.exists(file)) {
      return List.of();
    }
    ImpactVectors vectors = new ImpactVectors(file);
    try (Analyzer analyzer = ImpactVectors.analyzer();
        RankedIndexes indexes =
            new RankedIndexes(
                setting,
                "generated " + encoder + " vectors",
                () -> vectors.documents().limit(setting.scaled(100_000)),
                RankingModel.impacts(vectors),
                analyzer)) {
      List<Map<String, Float>> queries = vectors.queries();
      return compare(
          encoder, indexes, queries.subList(0, setting.scaled(IMPACT_QUERIES)), List.of(1));
    }
  }

  /** Returns rows of milliseconds per query. The warm-up and each row have queries of their own. */
  private static List<Row> compare(
      String name,
      RankedIndexes indexes,
      List<Map<String, Float>> asked,
      List<Integer> threadCounts)
      throws Exception {
    List<Map<String, Float>> all = new ArrayList<>(new LinkedHashSet<>(asked));
    Collections.shuffle(all, new Random(1));
    int share = all.size() / (1 + 2 * threadCounts.size());
    List<Map<String, Float>> warmUp = all.subList(0, share);
    for (int k : new int[] {10, 1000}) {
      search(indexes::ours, warmUp, k, 1);
      search(indexes::peer, warmUp, k, 1);
    }
    List<Row> rows = new ArrayList<>();
    for (int k : new int[] {10, 1000}) {
      for (int threads : threadCounts) {
        List<Map<String, Float>> queries =
            all.subList((rows.size() + 1) * share, (rows.size() + 2) * share);
        long ourNanos = 0;
        long peerNanos = 0;
        for (int from = 0; from < queries.size(); from += SLICE) {
          List<Map<String, Float>> slice =
              queries.subList(from, Math.min(queries.size(), from + SLICE));
          long start = System.nanoTime();
          long[] ours = search(indexes::ours, slice, k, threads);
          long between = System.nanoTime();
          long[] peer = search(indexes::peer, slice, k, threads);
          peerNanos += System.nanoTime() - between;
          ourNanos += between - start;
          if (!Arrays.equals(ours, peer)) {
            throw new IllegalStateException(
                "the top "
                    + k
                    + " of "
                    + name
                    + " differ for "
                    + slice.get(Arrays.mismatch(ours, peer)));
          }
        }
        String title =
            name + ", top " + k + ", " + threads + (threads == 1 ? " thread" : " threads");
        rows.add(
            new Row(
                title,
                (double) ourNanos / 1e6 / queries.size(),
                (double) peerNanos / 1e6 / queries.size()));
      }
    }
    return rows;
  }

  private static long[] search(Search side, List<Map<String, Float>> queries, int k, int threads)
      throws Exception {
    long[] digests = new long[queries.size()];
    AtomicInteger next = new AtomicInteger();
    Callable<Integer> worker =
        () -> {
          for (int i = next.getAndIncrement(); i < digests.length; i = next.getAndIncrement()) {
            digests[i] = side.run(queries.get(i), k);
          }
          return 0;
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Integer> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
    return digests;
  }

  /** Draws three words from each collection's running text for each query. */
  private static List<String> drawQueries(List<String> sample, Corpus dictionary) {
    Random random = new Random(5);
    List<String> queries = new ArrayList<>();
    while (queries.size() < 6980) {
      StringJoiner query = new StringJoiner(" ");
      for (List<String> texts : List.of(sample, dictionary.documents())) {
        List<String> words = Words.standard().split(texts.get(random.nextInt(texts.size())));
        for (int i = 0; i < 3 && !words.isEmpty(); i++) {
          query.add(words.get(random.nextInt(words.size())));
        }
      }
      queries.add(query.toString());
    }
    return queries;
  }
}
