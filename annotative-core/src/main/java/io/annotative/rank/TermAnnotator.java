package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.IndexView;
import io.annotative.internal.topk.ModelFeatures;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NamedThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link RankingModel#annotate}: finds the units that need statistics, and adds them.
 */
final class TermAnnotator {
  private static final int UNITS_PER_TASK = 256;

  /** Block maxima hold only if each run sees what the runs before it wrote. */
  private static final Map<Store, Map<String, Object>> TURNS = new WeakHashMap<>();

  private final RankingModel model;
  private final ModelFeatures features;
  private final Transaction transaction;
  private final Snapshot snapshot;
  private final Hopper units;
  private final Hopper covered;
  private final Hopper fingerprints;
  private final UnitReader reader;
  private final List<Long> renewed = new ArrayList<>();
  private long from;

  private TermAnnotator(RankingModel model, Transaction transaction) throws IOException {
    this.model = model;
    this.features = new ModelFeatures(model.name());
    this.transaction = transaction;
    this.snapshot = transaction.snapshot();
    this.units = snapshot.hopper(model.settings().unit());
    this.covered = snapshot.hopper(Expr.feature(features.unit()));
    this.fingerprints = snapshot.hopper(Expr.feature(features.cut()));
    this.reader = new UnitReader(snapshot, model);
  }

  private static Object turn(Store store, String name) {
    synchronized (TURNS) {
      return TURNS
          .computeIfAbsent(store, s -> new HashMap<>())
          .computeIfAbsent(name, n -> new Object());
    }
  }

  static long run(Store store, RankingModel model, int threads) throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    synchronized (turn(store, model.name())) {
      ExecutorService pool =
          Executors.newFixedThreadPool(threads, new NamedThreadFactory("annotative-terms"));
      try (Transaction transaction = store.begin()) {
        model.settings().checkAgainst(transaction.snapshot(), model.name());
        long count = new TermAnnotator(model, transaction).annotate(pool, 2 * threads);
        if (count > 0) {
          transaction.commit();
        }
        return count;
      } finally {
        pool.shutdownNow();
      }
    }
  }

  static boolean delete(Store store, String name) throws IOException {
    synchronized (turn(store, name)) {
      try (Transaction transaction = store.begin()) {
        boolean any = false;
        IndexView.Features all = transaction.snapshot().features(new ModelFeatures(name).prefix());
        for (; all.next(); any = true) {
          transaction.delete(all.name());
        }
        transaction.commit();
        return any;
      }
    }
  }

  /** Reads text here, extracts terms on the pool, and writes here again, all in address order. */
  private long annotate(ExecutorService pool, int maxPending) throws IOException {
    StatisticsWriter writer = new StatisticsWriter(transaction, features, model.settings());
    Deque<CompletableFuture<List<UnitTerms>>> pending = new ArrayDeque<>();
    long count = 0;
    for (List<UnitText> texts = nextTexts();
        !texts.isEmpty() || !pending.isEmpty();
        texts = nextTexts()) {
      List<UnitText> task = texts;
      if (!task.isEmpty()) {
        pending.add(
            CompletableFuture.supplyAsync(() -> task.stream().map(this::extract).toList(), pool));
      }
      if (task.isEmpty() || pending.size() > maxPending) {
        for (UnitTerms unit : await(pending.remove())) {
          writer.add(unit.text().unit(), unit.text().id(), unit.weights());
          count++;
        }
      }
    }
    writer.finish();
    writer.deleteEarlierTerms(renewed);
    return count;
  }

  private record UnitText(Annotation unit, String id, String content) {}

  private record UnitTerms(UnitText text, Map<String, Float> weights) {}

  private UnitTerms extract(UnitText text) {
    try {
      return new UnitTerms(text, model.extractor().extract(text.content()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("unit " + text.id() + ": " + e.getMessage(), e);
    }
  }

  private static <T> T await(CompletableFuture<T> future) throws IOException {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private List<UnitText> nextTexts() throws IOException {
    List<UnitText> texts = new ArrayList<>();
    for (long characters = 0; texts.size() < UNITS_PER_TASK && characters < 1 << 20; ) {
      Annotation unit = units.tau(from);
      if (unit.isSentinel() || unit.end() >= snapshot.addressLimit()) {
        break;
      }
      from = unit.start() + 1;
      String content = contentIfDue(unit);
      if (content != null) {
        texts.add(new UnitText(unit, reader.id(unit), content));
        characters += content.length();
      }
    }
    return texts;
  }

  /** Returns null if the unit has statistics that still hold, or can have none. */
  private @Nullable String contentIfDue(Annotation unit) throws IOException {
    Annotation inner = covered.tau(unit.start());
    boolean known = inner.start() == unit.start() && inner.end() == unit.end();
    boolean cut = snapshot.hasGap(unit.start(), unit.end());
    if (known ? !cut : unit.contains(inner) || covered.rho(unit.end()).contains(unit)) {
      return null;
    }
    if (cut && snapshot.hasGap(unit.start(), unit.start())) {
      return null;
    }
    String content = reader.content(unit);
    if (cut) {
      // Erasing only ever shortens a text, so its length tells whether more has gone.
      Annotation before = fingerprints.tau(unit.start());
      if (before.start() == unit.start() && before.value().longValue() == content.length()) {
        return null;
      }
      transaction.annotate(features.cut(), unit.start(), unit.start(), Value.of(content.length()));
    }
    if (known) {
      renewed.add(unit.start());
    }
    return content;
  }
}
