package io.annotative.rank;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.pipeline.Progress;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Says which units get a dense vector, and where that comes from. It is immutable.
 *
 * <pre>{@code
 * VectorModel.embeddedBy(embedder).withUnit(Expr.parse("<passage>")).annotate(transaction);
 * }</pre>
 */
public final class VectorModel {
  /** The name of a model that is not given one. */
  public static final String DEFAULT_NAME = "vectors";

  static final String STEP = "vectors ";

  /** As a model's extractor: its content is the vector itself. */
  private static final String ARRAYS = "";

  private final String name;
  private final ModelSettings settings;
  private final @Nullable Embedder embedder;

  /**
   * What one run did.
   *
   * @param units how many units got a vector
   * @param empty how many got none, since they have no array or no text
   */
  public record Outcome(long units, long empty) {
    /** Only the library makes one, since later releases may add components. */
    @Internal
    public Outcome {}
  }

  private VectorModel(String name, ModelSettings settings, @Nullable Embedder embedder) {
    settings.queries().forEach(Planner::checkFinite);
    this.name = VectorSet.checkName(name);
    this.settings = settings;
    this.embedder = embedder;
  }

  /** Returns a model that reads each record's vector from a query's hit in it: a JSON array. */
  public static VectorModel from(Expr arrays) {
    return new VectorModel(DEFAULT_NAME, settings(ARRAYS, requireNonNull(arrays)), null);
  }

  /** Returns a model that embeds each record's text. The caller closes the embedder afterwards. */
  public static VectorModel embeddedBy(Embedder embedder) {
    if (embedder.name().equals(ARRAYS)) {
      throw new IllegalArgumentException("an embedder needs a name");
    }
    return new VectorModel(DEFAULT_NAME, settings(embedder.name(), null), embedder);
  }

  private static ModelSettings settings(String source, @Nullable Expr content) {
    return new ModelSettings(false, source, Expr.feature(FeatureNames.RECORD), content, null);
  }

  /**
   * Returns the model that an index has recorded under a name. It {@linkplain Embedder#open opens}
   * its embedder, if it has one, for each run that needs it.
   */
  public static Optional<VectorModel> read(IndexView view, String name) throws IOException {
    return Optional.ofNullable(view.properties().get(STEP + name))
        .map(encoded -> new VectorModel(name, ModelSettings.decode(encoded), null));
  }

  /** Returns, in order, the names of an index's models and of its other sets of vectors. */
  public static List<String> names(IndexView view) throws IOException {
    SortedSet<String> names = new TreeSet<>(view.vectorNames());
    for (String key : view.properties().keySet()) {
      if (key.startsWith(STEP)) {
        names.add(key.substring(STEP.length()));
      }
    }
    return List.copyOf(names);
  }

  /** Returns this model under another name. */
  public VectorModel withName(String name) {
    return new VectorModel(name, settings, embedder);
  }

  /** Returns this model with a query's hits as its units; where they nest, the innermost. */
  public VectorModel withUnit(Expr unit) {
    return with(requireNonNull(unit), settings.content(), settings.id());
  }

  /** Returns this model reading only the hits of a query inside each unit. */
  public VectorModel withContent(Expr content) {
    return with(settings.unit(), requireNonNull(content), settings.id());
  }

  /** As {@link RankingModel#withId}. */
  public VectorModel withId(Expr id) {
    return with(settings.unit(), settings.content(), requireNonNull(id));
  }

  private VectorModel with(Expr unit, @Nullable Expr content, @Nullable Expr id) {
    return new VectorModel(
        name, new ModelSettings(false, settings.extractor(), unit, content, id), embedder);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the name of its embedder, unless it reads arrays. */
  public Optional<String> embedderName() {
    return Optional.of(settings.extractor()).filter(source -> !source.equals(ARRAYS));
  }

  /** Returns the queries that it reads an index by. */
  @Internal
  public List<Expr> queries() {
    return settings.queries();
  }

  ModelSettings settings() {
    return settings;
  }

  /** Tells whether an index has units that have come or changed since the model's last run. */
  public boolean isBehind(IndexView view) throws IOException {
    long done = Progress.done(view.properties(), STEP + name);
    return (done == 0 && view.vectorSet(name).dimension() > 0)
        || view.hits(settings.unit(), done, Long.MAX_VALUE).next();
  }

  /**
   * Gives a vector to each unit that has none or is partly erased, deletes those of units that are
   * no hits any more, and records the model. The caller commits the sink.
   *
   * @throws IllegalArgumentException if the index has a different model of this name, or a unit's
   *     vector is not one that {@link AnnotationSink#setVector} takes
   */
  public Outcome annotate(AnnotationSink sink) throws IOException {
    return run(sink, false);
  }

  /** As {@link #annotate}, but looks only at what has changed since its last run. */
  public Outcome refresh(AnnotationSink sink) throws IOException {
    return run(sink, true);
  }

  private Outcome run(AnnotationSink sink, boolean resume) throws IOException {
    IndexView view = sink.view();
    VectorModel stored = read(view, name).orElse(null);
    if (stored != null && !stored.settings.encode().equals(settings.encode())) {
      throw new IllegalArgumentException(
          "the model \"%s\" is %s, not %s; use another name, or delete it first"
              .formatted(name, stored, this));
    } else if (ModelSettings.read(view, new ModelFeatures(name)) != null) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is the name of a model of terms; use another");
    } else if (stored == null && view.vectorSet(name).dimension() > 0) {
      throw new IllegalArgumentException(
          "a program has set vectors named \""
              + name
              + "\"; use another name, or delete them first");
    }
    Outcome outcome;
    try (VectorAnnotator annotator = new VectorAnnotator(this, embedder, sink)) {
      long done = Progress.resume(view.properties(), STEP + name, queries());
      outcome = annotator.run(resume ? done : 0, done);
    }
    if (stored == null && outcome.units() == 0 && outcome.empty() > 0) {
      throw new IllegalArgumentException(
          "no hit of "
              + settings.unit()
              + " holds "
              + (settings.content() == null ? "any text" : "a hit of " + settings.content()));
    }
    sink.setProperty(STEP + name, settings.encode());
    sink.setProperty(
        Progress.key(STEP + name), Progress.of(sink.settledLimit(), queries()).encode());
    return outcome;
  }

  /** Deletes a set of vectors with its model, and tells whether there was one. */
  public static boolean delete(AnnotationSink sink, String name) throws IOException {
    sink.deleteVectors(name, 0, sink.view().addressLimit());
    if (read(sink.view(), name).isPresent()) {
      sink.delete(new ModelFeatures(name).hash(), 0, sink.view().addressLimit());
    }
    sink.setProperty(STEP + name, "");
    sink.setProperty(Progress.key(STEP + name), "");
    return names(sink.view()).contains(name);
  }

  /**
   * Reads a JSON array of numbers.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static float[] parse(String text) {
    return VectorAnnotator.parse(text);
  }

  /** Describes the model. The wording may change. */
  @Override
  public String toString() {
    Expr content = settings.content();
    return "vectors of "
        + settings.unit()
        + (content == null ? "" : " from " + content)
        + embedderName().map(source -> " by " + source).orElse("")
        + (settings.id() == null ? "" : " with id " + settings.id());
  }
}
