package io.annotative.benchmarks;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.VectorRanker;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/** The ten nearest vectors in the store and in Lucene, each side tuned to the same recall. */
final class VectorsBenchmark implements Benchmark {
  private static final String NAME = "v";
  private static final int K = 10;
  private static final double RECALL = 0.95;
  private static final int QUERIES = 200;

  /** A record takes its four words and an empty address. */
  private static final int ADDRESSES = 5;

  private final GeneratedVectors vectors = new GeneratedVectors();
  private int nextQuery = 1 << 30;

  /** Returns the numbers of the best vectors. */
  private interface Side {
    List<Long> search(float[] query, int candidates) throws IOException;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Question(float[] vector, List<Long> truth) {}

  private record Trial(double recall, double millis) {}

  @Override
  public void run(Setting setting) throws Exception {
    int count = setting.scaled(200_000);
    setting.say(
        String.format(
            Locale.ROOT,
            "%,d generated vectors take %d MB, and the heap %d MB",
            count,
            ((long) count * GeneratedVectors.DIMENSION * Float.BYTES) >> 20,
            Runtime.getRuntime().maxMemory() >> 20));
    Path ourFiles = setting.work().resolve("store");
    try (Directory theirFiles = FSDirectory.open(setting.work().resolve("lucene"))) {
      long start = System.nanoTime();
      buildOurs(ourFiles, count);
      long between = System.nanoTime();
      buildTheirs(theirFiles, count);
      setting.say(
          String.format(
              Locale.ROOT,
              "Built in %.1f s; Lucene in %.1f s",
              (between - start) / 1e9,
              (System.nanoTime() - between) / 1e9));
      try (Snapshot snapshot = Snapshot.open(ourFiles);
          DirectoryReader reader = DirectoryReader.open(theirFiles)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        Table table = new Table(setting, "ms", "Lucene");
        VectorRanker all = new VectorRanker(snapshot, NAME);
        compare(setting, table, "unfiltered", all, searcher, null);
        compare(
            setting,
            table,
            "a phrase in 10%",
            all.where(Expr.text("red fox")),
            searcher,
            new PhraseQuery("text", "red", "fox"));
        compare(
            setting,
            table,
            "a phrase in 0.1%",
            all.where(Expr.text("barn owl")),
            searcher,
            new PhraseQuery("text", "barn", "owl"));
        table.finish();
      }
    }
  }

  /** Each phrase's words are in twice as many records as the phrase. */
  private static String text(int number) {
    return (number % 10 == 0 ? "red fox" : number % 10 == 1 ? "fox red" : "grey hare")
        + (number % 1000 == 0 ? " barn owl" : number % 1000 == 1 ? " owl barn" : " song thrush");
  }

  private void buildOurs(Path files, int count) throws IOException {
    try (Store store = Store.open(files, StoreOptions.standard().withBackgroundMerges(false))) {
      try (Transaction transaction = store.begin()) {
        for (int i = 0; i < count; i++) {
          Annotation record = transaction.append(text(i));
          transaction.setVector(NAME, record.start(), record.end(), vectors.get(i));
        }
        transaction.commit();
      }
      store.compact();
    }
  }

  /** Merging only neighbours keeps each document's number. */
  private void buildTheirs(Directory files, int count) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMergePolicy(new LogByteSizeMergePolicy())
            .setRAMBufferSizeMB(Runtime.getRuntime().maxMemory() / 2e6);
    try (IndexWriter writer = new IndexWriter(files, config)) {
      for (int i = 0; i < count; i++) {
        writer.addDocument(
            List.of(
                new TextField("text", text(i), Field.Store.NO),
                new KnnFloatVectorField(
                    NAME, vectors.get(i), VectorSimilarityFunction.DOT_PRODUCT)));
      }
      writer.forceMerge(1);
    }
  }

  private void compare(
      Setting setting,
      Table table,
      String title,
      VectorRanker ranker,
      IndexSearcher searcher,
      @Nullable Query filter)
      throws IOException {
    Side ours = (query, candidates) -> numbers(ranker.withCandidates(candidates).search(query, K));
    Side theirs =
        (query, candidates) ->
            Arrays.stream(
                    searcher.search(new KnnFloatVectorQuery(NAME, query, candidates, filter), K)
                        .scoreDocs)
                .map(hit -> (long) hit.doc)
                .toList();
    List<Question> tuning = questions(ranker);
    int ourCandidates = tune(ours, tuning);
    int theirCandidates = tune(theirs, tuning);
    for (long end = System.nanoTime() + (long) (3e9 * setting.scale()); System.nanoTime() < end; ) {
      ask(ours, ourCandidates, tuning);
      ask(theirs, theirCandidates, tuning);
    }
    List<Question> unseen = questions(ranker);
    Trial our = ask(ours, ourCandidates, unseen);
    Trial their = ask(theirs, theirCandidates, unseen);
    table.row(title, our.millis(), their.millis());
    setting.say(
        String.format(
            Locale.ROOT,
            "  recall %.3f with %d candidates; Lucene's %.3f with %d",
            our.recall(),
            ourCandidates,
            their.recall(),
            theirCandidates));
  }

  private static List<Long> numbers(List<RankedUnit> units) {
    return units.stream().map(unit -> unit.start() / ADDRESSES).toList();
  }

  private List<Question> questions(VectorRanker ranker) throws IOException {
    List<Question> questions = new ArrayList<>();
    while (questions.size() < QUERIES) {
      float[] vector = vectors.get(nextQuery++);
      questions.add(new Question(vector, numbers(ranker.exact().search(vector, K))));
    }
    return questions;
  }

  /** Returns the fewest candidates that reach the recall with a margin. */
  private static int tune(Side side, List<Question> questions) throws IOException {
    for (int candidates = K; candidates < 5000; candidates += candidates / 4) {
      if (ask(side, candidates, questions).recall() >= RECALL + 0.01) {

        return candidates;
      }
    }
    throw new IllegalStateException("a side does not find the vectors that are nearest");
  }

  private static Trial ask(Side side, int candidates, List<Question> questions) throws IOException {
    long found = 0;
    long wanted = 0;
    long start = System.nanoTime();
    for (Question question : questions) {
      found +=
          side.search(question.vector(), candidates).stream()
              .filter(question.truth()::contains)
              .count();
      wanted += question.truth().size();
    }
    return new Trial(
        (double) found / (double) wanted, (System.nanoTime() - start) / 1e6 / questions.size());
  }
}
