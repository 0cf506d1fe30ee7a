package io.annotative.benchmarks;

import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.eval.JudgedRanking;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.ThreadInterruptedException;

/** A thread per topic, each of which measures its average precision again and again. */
final class TopicThreads implements AutoCloseable {
  private static final int HITS = 1000;

  /** A topic of one collection. */
  record Need(JudgedCollection collection, Topic topic) {
    /** Ranks by BM25 with feedback, and measures that against the relevant documents. */
    double averagePrecision(Ranker ranker, Set<String> relevant) throws IOException {
      Map<String, Float> query = CollectionFile.MODEL.extractor().extract(topic.text());
      List<String> ranking =
          ranker.search(ranker.expand(query, Feedback.standard()), HITS).stream()
              .map(RankedUnit::id)
              .toList();
      Map<String, Integer> grades = relevant.stream().collect(Collectors.toMap(id -> id, id -> 1));
      return new JudgedRanking(ranking, grades, 1).averagePrecision(HITS);
    }

    /** Takes the judgments from the same snapshot as the ranking. */
    double averagePrecision(Snapshot snapshot) throws IOException {
      Set<String> relevant = new HashSet<>();
      Hits ids = snapshot.hits(Expr.feature(CollectionFile.judgment(collection, topic)));
      while (ids.next()) {
        relevant.add(snapshot.translate(ids.start(), ids.end()));
      }
      return averagePrecision(new Ranker(snapshot, CollectionFile.MODEL), relevant);
    }
  }

  private final Store store;
  private final List<Need> needs;
  private final ExecutorService threads;
  private final List<Future<?>> running = new ArrayList<>();
  private final AtomicLong queries = new AtomicLong();

  /** Lets a query per core run at once. Far more would leave the writers no processor. */
  private final int cores = Runtime.getRuntime().availableProcessors();

  private final Semaphore turns = new Semaphore(cores, true);

  // Guarded by this. A result's epoch is the one in which its snapshot was taken.
  private final double[] latest;
  private final int[] epochs;
  private int epoch;

  private volatile boolean closed;

  TopicThreads(Store store, List<Need> needs) {
    this.store = store;
    this.needs = needs;
    this.latest = new double[needs.size()];
    this.epochs = new int[needs.size()];
    this.threads = Executors.newFixedThreadPool(needs.size());
  }

  void start() {
    for (int i = 0; i < needs.size(); i++) {
      int topic = i;
      running.add(threads.submit(() -> measure(topic)));
    }
  }

  private int measure(int topic) throws IOException {
    while (!closed) {
      turns.acquireUninterruptibly();
      int began = epoch();
      try (Snapshot snapshot = store.snapshot()) {
        report(topic, began, needs.get(topic).averagePrecision(snapshot));
      } finally {
        turns.release();
      }
      queries.incrementAndGet();
    }
    return topic;
  }

  private synchronized int epoch() {
    return epoch;
  }

  private synchronized void report(int topic, int began, double averagePrecision) {
    latest[topic] = averagePrecision;
    epochs[topic] = began;
  }

  /** Returns each topic's last result, whatever snapshot that came from. */
  synchronized double[] latest() {
    return latest.clone();
  }

  /** Waits until every topic has a result from a snapshot taken after this call began. */
  synchronized double[] synchronise() throws InterruptedException, ExecutionException {
    int wanted = ++epoch;
    while (IntStream.of(epochs).anyMatch(began -> began < wanted)) {
      for (Future<?> thread : running) {
        if (thread.isDone()) {
          thread.get();
        }
      }
      wait(20);
    }
    return latest();
  }

  /** Does some work while no topic runs. */
  <T> T paused(Callable<T> work) throws Exception {
    turns.acquire(cores);
    try {
      return work.call();
    } finally {
      turns.release(cores);
    }
  }

  long queries() {
    return queries.get();
  }

  @Override
  public void close() throws ExecutionException {
    closed = true;
    threads.shutdown();
    try {
      for (Future<?> thread : running) {
        thread.get();
      }
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }
}
