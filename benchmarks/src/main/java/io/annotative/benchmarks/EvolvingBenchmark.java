package io.annotative.benchmarks;

import io.annotative.rank.Ranker;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The dynamic experiment of Clarke's "Annotative Indexing": appenders and an eraser move a store
 * through four phases while every topic measures itself. After each phase, each topic's average
 * precision must equal that on a fresh index of the same documents, which is also the peer in the
 * table of query times.
 */
final class EvolvingBenchmark implements Benchmark {
  private static final int APPENDERS = 28;
  private static final int FILES_PER_PART = 2 * APPENDERS;
  private static final int PHASE_MILLIS = 15_000;
  private static final int SAMPLE_MILLIS = 200;
  private static final int TIMED_ROUNDS = 3;

  /** The parts in the store after each phase: 0 and 1 are the first collection's halves. */
  private static final List<Set<Integer>> PHASES =
      List.of(Set.of(0, 1), Set.of(0, 1, 2), Set.of(1, 2, 3), Set.of(2, 3));

  private final Path chartFile;

  EvolvingBenchmark(Path chartFile) {
    this.chartFile = chartFile;
  }

  @Override
  public void run(Setting setting) throws Exception {
    List<JudgedCollection> collections = collections(setting);
    List<List<CollectionFile>> parts = new ArrayList<>();
    List<TopicThreads.Need> needs = new ArrayList<>();
    for (JudgedCollection collection : collections) {
      int half = Math.max(2, setting.scaled(FILES_PER_PART));
      List<CollectionFile> files = CollectionFile.cut(collection, 2 * half);
      parts.addAll(List.of(files.subList(0, half), files.subList(half, 2 * half)));
      collection.topics().forEach(topic -> needs.add(new TopicThreads.Need(collection, topic)));
      setting.say(
          "%s: %d documents in %d files, %d topics"
              .formatted(
                  collection.name(),
                  collection.documents().size(),
                  files.size(),
                  collection.topics().size()));
    }
    setting.say(APPENDERS + " appenders, 1 eraser, " + needs.size() + " topic threads");
    MapChart chart = new MapChart(collections.stream().map(JudgedCollection::name).toList());
    List<double[]> times = new ArrayList<>();
    try (Store store = Store.open(setting.work().resolve("evolving"));
        TopicThreads topics = new TopicThreads(store, needs)) {
      topics.start();
      Set<Integer> before = Set.of();
      for (Set<Integer> after : PHASES) {
        chart.resume();
        change(
            store,
            files(parts, after, before),
            files(parts, before, after),
            setting,
            () -> chart.sample(means(collections, needs, topics.latest())));
        double[] live = topics.synchronise();
        double[] means = means(collections, needs, live);
        chart.synchronised(means);
        List<CollectionFile> present = files(parts, after, Set.of());
        Path fresh = setting.work().resolve("fresh" + times.size());
        times.add(topics.paused(() -> compare(store, fresh, present, needs, live)));
        setting.say(
            String.format(
                Locale.ROOT,
                "phase %d: %d documents, MAP %.4f on %s and %.4f on %s, as on a fresh index",
                times.size(),
                present.stream().mapToInt(file -> file.documents().size()).sum(),
                means[0],
                collections.get(0).name(),
                means[1],
                collections.get(1).name()));
        before = after;
      }
      setting.say(topics.queries() + " searches with feedback ran meanwhile");
    }
    Files.writeString(chartFile, chart.svg());
    setting.say("MAP over time is drawn in " + chartFile);
    Table table = new Table(setting, "ms", "fresh");
    for (int i = 0; i < times.size(); i++) {
      table.row("a topic after phase " + (i + 1), times.get(i)[0], times.get(i)[1]);
    }
    table.finish();
  }

  private static List<JudgedCollection> collections(Setting setting) throws IOException {
    Path data = setting.data();
    if (data != null) {
      return List.of(JudgedCollection.cacm(data), JudgedCollection.vaswani(data));
    }
    setting.say("No --data: the text, the topics and the judgments are generated.");
    int topics = Math.max(3, setting.scaled(50));
    return List.of(
        JudgedCollection.generated("generated-A", 1, Math.max(60, setting.scaled(3_000)), topics),
        JudgedCollection.generated("generated-B", 2, Math.max(90, setting.scaled(11_000)), topics));
  }

  /** Returns the files of the parts that are in one set and not in the other. */
  private static List<CollectionFile> files(
      List<List<CollectionFile>> parts, Set<Integer> in, Set<Integer> notIn) {
    return IntStream.range(0, parts.size())
        .filter(part -> in.contains(part) && !notIn.contains(part))
        .mapToObj(parts::get)
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Spreads the changes over a phase, so that the topics see it pass. Files arrive in waves, one
   * for each appender, so that the appenders all work at once.
   */
  private static void change(
      Store store,
      List<CollectionFile> coming,
      List<CollectionFile> going,
      Setting setting,
      Runnable sample)
      throws InterruptedException, ExecutionException {
    long millis = setting.scaled(PHASE_MILLIS);
    ScheduledExecutorService appenders = Executors.newScheduledThreadPool(APPENDERS);
    ScheduledExecutorService eraser = Executors.newSingleThreadScheduledExecutor();
    try {
      List<Future<CollectionFile>> changes = new ArrayList<>();
      for (int i = 0; i < coming.size(); i++) {
        CollectionFile file = coming.get(i);
        long delay = millis * (i - i % APPENDERS) / coming.size();
        changes.add(
            appenders.schedule(
                () -> {
                  file.append(store);
                  return file;
                },
                delay,
                TimeUnit.MILLISECONDS));
      }
      for (int i = 0; i < going.size(); i++) {
        CollectionFile file = going.get(i);
        changes.add(
            eraser.schedule(
                () -> {
                  file.erase(store);
                  return file;
                },
                millis * i / going.size(),
                TimeUnit.MILLISECONDS));
      }
      while (!changes.stream().allMatch(Future::isDone)) {
        sample.run();
        Thread.sleep(setting.scaled(SAMPLE_MILLIS));
      }
      for (Future<CollectionFile> change : changes) {
        change.get();
      }
    } finally {
      appenders.shutdown();
      eraser.shutdown();
    }
  }

  private static double[] means(
      List<JudgedCollection> collections, List<TopicThreads.Need> needs, double[] results) {
    return collections.stream()
        .mapToDouble(
            collection ->
                IntStream.range(0, needs.size())
                    .filter(i -> needs.get(i).collection().name().equals(collection.name()))
                    .mapToDouble(i -> results[i])
                    .average()
                    .orElse(0))
        .toArray();
  }

  /**
   * Throws unless a fresh index of the files gives the live results, with judgments that never were
   * annotations. Returns the milliseconds that a topic takes on the store and on that index.
   */
  static double[] compare(
      Store store,
      Path path,
      List<CollectionFile> files,
      List<TopicThreads.Need> needs,
      double[] live)
      throws IOException {
    Set<String> present = new HashSet<>();
    try (Store fresh = Store.open(path);
        Transaction transaction = fresh.begin()) {
      for (CollectionFile file : files) {
        file.addText(transaction);
        file.documents().forEach(document -> present.add(document.id()));
      }
      transaction.commit();
      CollectionFile.MODEL.annotate(fresh);
      fresh.compact();
    }
    try (Snapshot evolved = store.snapshot();
        Snapshot fresh = Snapshot.open(path)) {
      List<Ranker> rankers =
          List.of(
              new Ranker(evolved, CollectionFile.MODEL), new Ranker(fresh, CollectionFile.MODEL));
      double[][] millis = new double[rankers.size()][TIMED_ROUNDS];
      for (int round = -1; round < TIMED_ROUNDS; round++) {
        for (int side = 0; side < rankers.size(); side++) {
          long start = System.nanoTime();
          check(rankers.get(side), present, needs, live);
          millis[side][Math.max(0, round)] =
              (double) (System.nanoTime() - start) / 1e6 / needs.size();
        }
      }
      return Stream.of(millis).mapToDouble(Comparison::median).toArray();
    }
  }

  private static void check(
      Ranker ranker, Set<String> present, List<TopicThreads.Need> needs, double[] live)
      throws IOException {
    for (int i = 0; i < needs.size(); i++) {
      TopicThreads.Need need = needs.get(i);
      Set<String> relevant = new HashSet<>(need.collection().relevantTo(need.topic()));
      relevant.retainAll(present);
      double expected = need.averagePrecision(ranker, relevant);
      if (expected != live[i]) {
        throw new IllegalStateException(
            "the average precisions of topic %s of %s differ: %s in its thread, %s afresh"
                .formatted(need.topic().id(), need.collection().name(), live[i], expected));
      }
    }
  }
}
