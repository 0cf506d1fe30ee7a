package io.annotative.benchmarks;

import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * Durable commits of one generated passage each, from several writers at once, against {@link
 * IndexWriter}'s add and commit. Meanwhile two readers count a word in the latest committed state,
 * pausing for a millisecond between queries.
 */
final class TransactionsBenchmark implements Benchmark {
  private static final int ROUNDS = 3;
  private static final int SECONDS = 4;
  private static final int READERS = 2;
  private static final String WORD = GeneratedText.word(2);

  private interface Engine extends Closeable {
    void commit(String text) throws IOException;

    /** Counts the committed texts that hold the word. */
    long count() throws IOException;
  }

  private record Outcome(double seconds, long commits, long queries) {}

  @Override
  public void run(Setting setting) throws Exception {
    setting.say("Text: generated");
    List<Consumer<Table>> rows = new ArrayList<>();
    for (int writers : new int[] {1, 8, 64}) {
      List<String> texts =
          Stream.generate(new GeneratedText(writers)::passage)
              .limit(setting.scaled(20_000))
              .toList();
      long nanos = setting.scaled(SECONDS * 1000) * 1_000_000L;
      double[] ours = new double[ROUNDS];
      double[] peer = new double[ROUNDS];
      for (int round = -1; round < ROUNDS; round++) {
        Outcome our =
            run(store(Files.createTempDirectory(setting.work(), "store")), writers, texts, nanos);
        Outcome their =
            run(lucene(Files.createTempDirectory(setting.work(), "lucene")), writers, texts, nanos);
        ours[Math.max(0, round)] = 1000 * our.seconds() / (double) our.commits();
        peer[Math.max(0, round)] = 1000 * their.seconds() / (double) their.commits();
        if (round == ROUNDS - 1) {
          setting.say(
              String.format(
                  Locale.ROOT,
                  "%2d writers: %,.0f commits and %,.0f queries a second; Lucene %,.0f and %,.0f",
                  writers,
                  1000 / Comparison.median(ours),
                  (double) our.queries() / our.seconds(),
                  1000 / Comparison.median(peer),
                  (double) their.queries() / their.seconds()));
        }
      }
      String name = "a commit, " + writers + (writers == 1 ? " writer" : " writers");
      rows.add(table -> table.row(name, Comparison.median(ours), Comparison.median(peer)));
    }
    Table table = new Table(setting, "ms", "Lucene");
    rows.forEach(row -> row.accept(table));
    table.finish();
  }

  /**
   * Commits the texts, round and round, for a time, and checks that the engine then has them all.
   */
  private static Outcome run(Engine engine, int writers, List<String> texts, long nanos)
      throws Exception {
    long start = System.nanoTime();
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean writing = new AtomicBoolean(true);
    Callable<Long> writer =
        () -> {
          do {
            engine.commit(texts.get(next.getAndIncrement() % texts.size()));
          } while (System.nanoTime() - start < nanos);
          return 0L;
        };
    Callable<Long> reader =
        () -> {
          long queries = 0;
          for (; writing.get(); queries++) {
            engine.count();
            Thread.sleep(1);
          }
          return queries;
        };
    ExecutorService threads = Executors.newCachedThreadPool();
    try (engine) {
      List<Future<Long>> readers =
          Stream.generate(() -> threads.submit(reader)).limit(READERS).toList();
      for (Future<Long> done : threads.invokeAll(Collections.nCopies(writers, writer))) {
        done.get();
      }
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      writing.set(false);
      long queries = 0;
      for (Future<Long> done : readers) {
        queries += done.get();
      }
      long expected =
          IntStream.range(0, next.get())
              .filter(i -> Words.standard().split(texts.get(i % texts.size())).contains(WORD))
              .count();
      if (engine.count() != expected) {
        throw new IllegalStateException(engine.count() + " texts hold the word, not " + expected);
      }
      return new Outcome(seconds, next.get(), queries);
    } finally {
      threads.shutdownNow();
    }
  }

  private static Engine store(Path folder) throws IOException {
    Store store = Store.open(folder);
    Expr query = Expr.feature(":").containing(Expr.text(WORD));
    return new Engine() {
      @Override
      public void commit(String text) throws IOException {
        try (Transaction transaction = store.begin()) {
          transaction.append(text);
          transaction.commit();
        }
      }

      @Override
      public long count() throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
          return snapshot.count(query);
        }
      }

      @Override
      public void close() throws IOException {
        store.close();
      }
    };
  }

  private static Engine lucene(Path folder) throws IOException {
    Directory directory = FSDirectory.open(folder);
    IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig());
    writer.commit();
    SearcherManager searchers = new SearcherManager(directory, null);
    Query query = new TermQuery(new Term("body", WORD));
    return new Engine() {
      @Override
      public void commit(String text) throws IOException {
        writer.addDocument(List.of(new TextField("body", text, Field.Store.YES)));
        writer.commit();
      }

      @Override
      public long count() throws IOException {
        searchers.maybeRefreshBlocking();
        IndexSearcher searcher = searchers.acquire();
        try {
          return searcher.count(query);
        } finally {
          searchers.release(searcher);
        }
      }

      @Override
      public void close() throws IOException {
        IOUtils.close(searchers, writer, directory);
      }
    };
  }
}
