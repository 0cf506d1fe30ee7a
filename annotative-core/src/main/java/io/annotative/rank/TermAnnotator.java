package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.Tasks;
import io.annotative.internal.pipeline.Progress;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.query.Expr;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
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

  static final String STEP = "terms ";

  private static final Annotation NO_UNIT = new Annotation(-1, -1);

  private final RankingModel model;
  private final ModelFeatures features;
  private final AnnotationSink sink;
  private final IndexLists index;
  private final Hopper units;
  private final Hopper covered;
  private final Hopper fingerprints;
  private final UnitTexts reader;
  private final ContentHashes hashes;
  private final StaleUnits stale;
  private final Set<Long> staleStarts = new HashSet<>();

  /** The first addresses of the units whose earlier terms must go. */
  private final SortedSet<Long> renewed = new TreeSet<>();

  private long from;

  private TermAnnotator(RankingModel model, AnnotationSink sink, boolean resume)
      throws IOException {
    this.model = model;
    this.features = new ModelFeatures(model.name());
    this.sink = sink;
    this.index = sink.view().indexLists();
    this.units = index.hopper(model.settings().unit());
    this.covered = index.hopper(Expr.feature(features.unit()));
    this.fingerprints = index.hopper(Expr.feature(features.cut()));
    this.reader = new UnitTexts(sink.view(), index, model.settings());
    long done =
        Progress.resume(sink.view().properties(), STEP + model.name(), model.settings().queries());
    this.hashes = new ContentHashes(sink, index, model.name(), model.settings(), done);
    this.from = resume ? done : 0;
    StaleUnits found = StaleUnits.find(index, model, from, 1);
    if (from > 0 && !found.units().isEmpty()) {
      from = 0;
      found = StaleUnits.find(index, model, 0, 1);
    }
    this.stale = found;
  }

  static List<String> names(IndexView view) throws IOException {
    List<String> names = new ArrayList<>();
    for (String key : view.properties().keySet()) {
      String name = key.substring(key.indexOf(' ') + 1);
      if (key.startsWith(Progress.key(STEP))
          && view.features(new ModelFeatures(name).settings("")).next()) {
        names.add(name);
      }
    }
    // Release 1.0.0 recorded none, and only this name can be found without a list of all features.
    String usual = RankingModel.DEFAULT_NAME;
    if (!names.contains(usual) && ModelSettings.read(view, new ModelFeatures(usual)) != null) {
      names.add(usual);
    }
    return names;
  }

  /** Records how far the model has got, and tells whether that is news. */
  private boolean noteProgress() throws IOException {
    List<Expr> read = new ArrayList<>(model.settings().queries());
    read.add(Expr.feature(features.cut()));
    String key = Progress.key(STEP + model.name());
    String progress = Progress.of(sink.settledLimit(), read).encode();
    sink.setProperty(key, progress);
    return !progress.equals(sink.view().properties().get(key));
  }

  /** Deletes the statistics of the units that the query has lost or, if those are many, all. */
  private void dropStale() throws IOException {
    if (stale.areMany()) {
      delete(sink, model.name());
      if (units.tau(0).isSentinel()) {
        // The model outlasts its units.
        long kept = stale.units().get(0).start();
        sink.annotate(features.settings(model.settings().encode()), kept, kept);
      }
      return;
    }
    List<String> own =
        new ArrayList<>(
            List.of(features.length(), features.late(), features.cut(), features.hash()));
    for (int chunk = 1; sink.view().hasFeature(features.id(chunk)); chunk++) {
      own.add(features.id(chunk));
    }
    for (Annotation unit : stale.units()) {
      sink.delete(features.unit(), unit.start(), unit.end());
      for (String feature : own) {
        sink.delete(feature, unit.start(), unit.start());
      }
      staleStarts.add(unit.start());
      renewed.add(unit.start());
    }
  }

  /** Returns a unit that has statistics, unless they are being dropped. */
  private Annotation kept(Annotation known) {
    return stale.areMany() || staleStarts.contains(known.start()) ? NO_UNIT : known;
  }

  private static Object turn(Store store, String name) {
    synchronized (TURNS) {
      return TURNS
          .computeIfAbsent(store, s -> new HashMap<>())
          .computeIfAbsent(name, n -> new Object());
    }
  }

  static long run(Store store, RankingModel model, int threads, boolean resume) throws IOException {
    synchronized (turn(store, model.name())) {
      try (Transaction transaction = store.begin()) {
        TermAnnotator annotator = prepare(transaction, model, threads, resume);
        long count = annotator.run(threads, true);
        if (annotator.noteProgress() || count > 0 || !annotator.stale.units().isEmpty()) {
          transaction.commit();
        }
        return count;
      }
    }
  }

  static long run(AnnotationSink sink, RankingModel model, int threads, boolean resume)
      throws IOException {
    TermAnnotator annotator = prepare(sink, model, threads, resume);
    long count = annotator.run(threads, false);
    annotator.noteProgress();
    return count;
  }

  private static TermAnnotator prepare(
      AnnotationSink sink, RankingModel given, int threads, boolean resume) throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    RankingModel model = given.in(sink.view());
    model.settings().checkAgainst(sink.view(), model.name());
    if (VectorModel.names(sink.view()).contains(model.name())) {
      throw new IllegalArgumentException(
          "\"" + model.name() + "\" is the name of the index's vectors; use another");
    }
    return new TermAnnotator(model, sink, resume);
  }

  /** Only a run that has its turn may be {@code bounded}, which is to write block maxima. */
  private long run(int threads, boolean bounded) throws IOException {
    dropStale();
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, new NamedThreadFactory("annotative-terms"));
    try {
      return annotate(pool, 2 * threads, bounded);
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
    sink.setProperty(Progress.key(STEP + name), "");
    IndexView.Features all = sink.view().features(new ModelFeatures(name).prefix());
    for (; all.next(); any = true) {
      sink.delete(all.name(), 0, sink.view().addressLimit());
    }
    return any;
  }

  /** Reads text here, extracts terms on the pool, and writes here again, all in address order. */
  private long annotate(ExecutorService pool, int maxPending, boolean bounded) throws IOException {
    StatisticsWriter writer =
        new StatisticsWriter(sink, index, features, model.settings(), bounded, stale.areMany());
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
    writer.deleteEarlierTerms(List.copyOf(renewed));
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
    Annotation inner = kept(covered.tau(unit.start()));
    boolean known = inner.start() == unit.start() && inner.end() == unit.end();
    boolean cut = index.hasGap(unit.start(), unit.end());
    boolean changed = known && hashes.hasChanged(unit, reader);
    if (known
        ? !cut && !changed
        : unit.contains(inner) || kept(covered.rho(unit.end())).contains(unit)) {
      return null;
    }
    if (cut && index.hasGap(unit.start(), unit.start())) {
      return null;
    }
    String content = reader.content(unit);
    if (cut) {
      // Erasing only ever shortens a text, so its length tells whether more has gone.
      Annotation before = fingerprints.tau(unit.start());
      if (known
          && !changed
          && before.start() == unit.start()
          && before.value().longValue() == content.length()) {
        return null;
      }
      sink.annotate(features.cut(), unit.start(), unit.start(), Value.of(content.length()));
    }
    if (known) {
      renewed.add(unit.start());
    }
    hashes.note(unit, content);
    return content;
  }
}
