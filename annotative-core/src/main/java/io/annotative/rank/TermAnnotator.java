package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.Tasks;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.query.Expr;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.util.NamedThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link RankingModel#annotate}: finds the units that need statistics, and adds them.
 */
final class TermAnnotator {
  /** The first tasks are this small, so that even a few units are spread over the threads. */
  private static final int MIN_TASK_UNITS = 256;

  /** The longer a task's text, the more postings each of its terms has. */
  private static final int MAX_TASK_CHARS = 2 << 20;

  /** What a unit without any text counts as. */
  private static final int CHARS_PER_UNIT = 32;

  /** Block maxima hold only if each run sees what the runs before it wrote. */
  private static final Map<Store, Map<String, Object>> TURNS = new WeakHashMap<>();

  private final RankingModel model;
  private final ModelFeatures features;
  private final AnnotationSink sink;
  private final IndexLists index;
  private final Hopper units;
  private final Hopper covered;
  private final Hopper fingerprints;
  private final UnitTexts reader;
  private final List<Long> renewed = new ArrayList<>();
  private long from;

  private TermAnnotator(RankingModel model, AnnotationSink sink) throws IOException {
    this.model = model;
    this.features = new ModelFeatures(model.name());
    this.sink = sink;
    this.index = sink.view().indexLists();
    this.units = index.hopper(model.settings().unit());
    this.covered = index.hopper(Expr.feature(features.unit()));
    this.fingerprints = index.hopper(Expr.feature(features.cut()));
    this.reader = new UnitTexts(sink.view(), index, model.settings());
  }

  private static Object turn(Store store, String name) {
    synchronized (TURNS) {
      return TURNS
          .computeIfAbsent(store, s -> new HashMap<>())
          .computeIfAbsent(name, n -> new Object());
    }
  }

  static long run(Store store, RankingModel model, int threads) throws IOException {
    synchronized (turn(store, model.name())) {
      try (Transaction transaction = store.begin()) {
        long count = run(transaction, model, threads, true);
        if (count > 0) {
          transaction.commit();
        }
        return count;
      }
    }
  }

  /** Only a run that has its turn may be {@code bounded}, which is to write block maxima. */
  static long run(AnnotationSink sink, RankingModel given, int threads, boolean bounded)
      throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    RankingModel model = given.in(sink.view());
    model.settings().checkAgainst(sink.view(), model.name());
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, new NamedThreadFactory("annotative-terms"));
    try {
      return new TermAnnotator(model, sink).annotate(pool, 2 * threads, bounded);
    } finally {
      pool.shutdownNow();
    }
  }

  static boolean delete(Store store, String name) throws IOException {
    synchronized (turn(store, name)) {
      try (Transaction transaction = store.begin()) {
        boolean any = delete(transaction, name);
        transaction.commit();
        return any;
      }
    }
  }

  static boolean delete(AnnotationSink sink, String name) throws IOException {
    boolean any = false;
    IndexView.Features all = sink.view().features(new ModelFeatures(name).prefix());
    for (; all.next(); any = true) {
      sink.delete(all.name(), 0, sink.view().addressLimit());
    }
    return any;
  }

  /** Reads text here, extracts terms on the pool, and writes here again, all in address order. */
  private long annotate(ExecutorService pool, int maxPending, boolean bounded) throws IOException {
    StatisticsWriter writer =
        new StatisticsWriter(sink, index, features, model.settings(), bounded);
    // A character takes a few bytes in its task, so all the tasks take a small part of the heap.
    long maxChars = Math.min(MAX_TASK_CHARS, Runtime.getRuntime().maxMemory() / 128 / maxPending);
    Deque<CompletableFuture<InvertedUnits>> pending = new ArrayDeque<>();
    long count = 0;
    do {
      List<InvertedUnits.Text> task = nextTexts(MIN_TASK_UNITS + count / maxPending, maxChars);
      count += task.size();
      if (!task.isEmpty()) {
        pending.add(Tasks.start(() -> new InvertedUnits(task, model), pool));
      }
      while (pending.size() > (task.isEmpty() ? 0 : maxPending)) {
        writer.add(Tasks.await(pending.remove()));
      }
    } while (!pending.isEmpty());
    writer.finish();
    writer.deleteEarlierTerms(renewed);
    return count;
  }

  private List<InvertedUnits.Text> nextTexts(long maxUnits, long maxChars) throws IOException {
    List<InvertedUnits.Text> texts = new ArrayList<>();
    for (long characters = 0; texts.size() < maxUnits && characters <= maxChars; ) {
      Annotation unit = units.tau(from);
      if (unit.isSentinel() || unit.end() >= sink.view().addressLimit()) {
        break;
      }
      from = unit.start() + 1;
      String content = contentIfDue(unit);
      if (content != null) {
        texts.add(new InvertedUnits.Text(unit, reader.id(unit), content));
        characters += CHARS_PER_UNIT + content.length();
      }
    }
    return texts;
  }

  /** Returns null if the unit has statistics that still hold, or can have none. */
  private @Nullable String contentIfDue(Annotation unit) throws IOException {
    Annotation inner = covered.tau(unit.start());
    boolean known = inner.start() == unit.start() && inner.end() == unit.end();
    boolean cut = index.hasGap(unit.start(), unit.end());
    if (known ? !cut : unit.contains(inner) || covered.rho(unit.end()).contains(unit)) {
      return null;
    }
    if (cut && index.hasGap(unit.start(), unit.start())) {
      return null;
    }
    String content = reader.content(unit);
    if (cut) {
      // Erasing only ever shortens a text, so its length tells whether more has gone.
      Annotation before = fingerprints.tau(unit.start());
      if (before.start() == unit.start() && before.value().longValue() == content.length()) {
        return null;
      }
      sink.annotate(features.cut(), unit.start(), unit.start(), Value.of(content.length()));
    }
    if (known) {
      renewed.add(unit.start());
    }
    return content;
  }
}
