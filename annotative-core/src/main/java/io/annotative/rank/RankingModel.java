package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.pipeline.Progress;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.query.Comparison;
import io.annotative.query.Expr;
import io.annotative.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is ranked, and by which terms. An index can hold many models, each under its own name.
 *
 * <pre>{@code
 * RankingModel model = RankingModel.bm25(TermExtractor.of("english", new EnglishAnalyzer()));
 * model.annotate(store);
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class RankingModel {
  /** The name of a model that is not given one. */
  public static final String DEFAULT_NAME = "terms";

  private static final int SAMPLED_UNITS = 512;

  private final String name;
  private final ModelSettings settings;
  private final TermExtractor extractor;

  private RankingModel(String name, ModelSettings settings, TermExtractor extractor) {
    if (!name.matches("[\\p{L}\\p{N}_.-]{1,100}")) {
      throw new IllegalArgumentException(
          "a model's name is up to 100 letters, digits, dots, dashes and underscores, not: "
              + name);
    }
    this.name = name;
    this.settings = settings;
    this.extractor = extractor;
  }

  /** Returns a model that ranks whole records by BM25 over the counts of their terms. */
  public static RankingModel bm25(TermExtractor extractor) {
    return of(false, extractor);
  }

  /** Returns a model that ranks whole records by the dot product of their weights and a query's. */
  public static RankingModel impacts(TermExtractor extractor) {
    return of(true, extractor);
  }

  private static RankingModel of(boolean impacts, TermExtractor extractor) {
    Expr records = Expr.feature(FeatureNames.RECORD);
    return new RankingModel(
        DEFAULT_NAME, new ModelSettings(impacts, extractor.name(), records, null, null), extractor);
  }

  /**
   * Returns the model that an index holds under this name, if there is one.
   *
   * @param extractors gives the extractor with a name
   */
  public static Optional<RankingModel> read(
      IndexView view, String name, Function<String, TermExtractor> extractors) throws IOException {
    ModelSettings settings = ModelSettings.read(view, new ModelFeatures(name));
    if (settings == null) {
      return Optional.empty();
    }
    TermExtractor named = extractors.apply(settings.extractor());
    TermExtractor fitted = named.withWords(view.words());
    return Optional.of(
        new RankingModel(
            name, settings, fitted.name().equals(settings.extractor()) ? fitted : named));
  }

  /** Returns this model fitted to an index's words, unless the index holds it without them. */
  RankingModel in(IndexView view) throws IOException {
    TermExtractor fitted = extractor.withWords(view.words());
    if (fitted.name().equals(extractor.name())) {
      return new RankingModel(name, settings, fitted);
    }
    ModelSettings stored = ModelSettings.read(view, new ModelFeatures(name));
    if (stored != null && stored.extractor().equals(settings.extractor())) {
      return this;
    }
    return new RankingModel(
        name,
        new ModelSettings(
            settings.impacts(), fitted.name(), settings.unit(), settings.content(), settings.id()),
        fitted);
  }

  /** Returns this model under another name. */
  public RankingModel withName(String name) {
    return new RankingModel(name, settings, extractor);
  }

  /** Returns this model with a query's hits as its units; where they nest, the innermost. */
  public RankingModel withUnit(Expr unit) {
    return with(unit, settings.content(), settings.id());
  }

  /** Returns this model reading only the hits of a query inside each unit, not all its text. */
  public RankingModel withContent(Expr content) {
    return with(settings.unit(), content, settings.id());
  }

  /**
   * Returns this model taking each unit's id from the first hit of a query inside it or, if there
   * is none, inside its record.
   */
  public RankingModel withId(Expr id) {
    return with(settings.unit(), settings.content(), id);
  }

  private RankingModel with(Expr unit, @Nullable Expr content, @Nullable Expr id) {
    Stream.of(unit, content, id).filter(Objects::nonNull).forEach(Planner::checkFinite);
    return new RankingModel(
        name,
        new ModelSettings(settings.impacts(), settings.extractor(), unit, content, id),
        extractor);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns what reads the units' terms. */
  public TermExtractor extractor() {
    return extractor;
  }

  /** Tells whether scores are dot products rather than BM25. */
  public boolean hasImpacts() {
    return settings.impacts();
  }

  ModelSettings settings() {
    return settings;
  }

  /**
   * Tells whether an index has a unit after the last that {@link #annotate(Store)} has covered, or
   * a partly erased one from which {@link Store#compact} has taken terms, or whether the units have
   * been cut anew. For that it looks at up to 512 of them, spread over the index.
   */
  public boolean isBehind(IndexView view) throws IOException {
    Expr cut = Expr.feature(new ModelFeatures(name).cut());
    if (view.hits(cut.withValue(Comparison.EQUAL, ModelFeatures.THINNED)).next()) {
      return true;
    }
    if (ContentHashes.canChange(settings)
        && Progress.isUndone(view.properties(), TermAnnotator.STEP + name)) {
      return true;
    }
    IndexLists index = view.indexLists();
    long limit = view.addressLimit();
    if (!StaleUnits.find(index, this, 0, 1 + limit / SAMPLED_UNITS).units().isEmpty()) {
      return true;
    }
    Annotation last = index.hopper(Expr.feature(new ModelFeatures(name).unit())).rhoBack(limit);
    Hopper units = index.hopper(settings.unit());
    Annotation unit = units.tau(last.isSentinel() ? 0 : last.end() + 1);
    while (!unit.isSentinel() && unit.end() < limit) {
      if (!index.hasGap(unit.start(), unit.start())) {
        return true;
      }
      unit = units.tau(unit.start() + 1);
    }
    return false;
  }

  /** As {@link #annotate(Store, int)}, with a thread per processor. */
  public long annotate(Store store) throws IOException {
    return annotate(store, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Adds, in one transaction, the statistics of the units that have none yet, and renews those of
   * units that have been partly erased. It drops those of units that are no hits of the query any
   * more. Calls for one model and store take turns.
   *
   * @return how many units it covered
   * @throws IllegalArgumentException if the store has a different model of this name
   */
  public long annotate(Store store, int threads) throws IOException {
    return TermAnnotator.run(store, this, threads, false);
  }

  /**
   * Adds the same statistics through a sink, which the caller commits. This is the way for a Lucene
   * index. It writes no block maxima, so a search reads all the postings of its terms.
   *
   * @return how many units it covered
   * @throws IllegalArgumentException if the index has a different model of this name
   */
  public long annotate(AnnotationSink sink) throws IOException {
    return TermAnnotator.run(sink, this, Runtime.getRuntime().availableProcessors(), false);
  }

  /** As {@link #annotate(Store)}, but looks only at what has changed since its last run. */
  public long refresh(Store store) throws IOException {
    return TermAnnotator.run(store, this, Runtime.getRuntime().availableProcessors(), true);
  }

  /** As {@link #refresh(Store)}, through a sink that the caller commits. */
  public long refresh(AnnotationSink sink) throws IOException {
    return TermAnnotator.run(sink, this, Runtime.getRuntime().availableProcessors(), true);
  }

  /** Returns the names of the models that an index has recorded, in order. */
  public static List<String> names(IndexView view) throws IOException {
    return TermAnnotator.names(view);
  }

  /** As {@link #delete(Store, String)}, through a sink that the caller commits. */
  public static boolean delete(AnnotationSink sink, String name) throws IOException {
    return TermAnnotator.delete(sink, name);
  }

  /** Deletes the statistics under a model's name, and tells whether there were any. */
  public static boolean delete(Store store, String name) throws IOException {
    return TermAnnotator.delete(store, name);
  }
}
