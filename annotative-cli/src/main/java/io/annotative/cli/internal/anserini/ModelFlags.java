package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.experiments.internal.run.Retrieval;
import io.annotative.query.Expr;
import io.annotative.rank.CoverRanker;
import io.annotative.rank.Ranker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code SearchCollection} that say how documents are ranked. */
final class ModelFlags {
  /** Sets a searcher up for a run, which must end before the next is set up. */
  @FunctionalInterface
  interface Setup {
    Retrieval on(Searcher searcher) throws IOException;
  }

  /** One run, with what tells it from the others in a file's name. */
  record Run(String tag, Setup setup) {}

  @Option(names = "-bm25", description = "Score by BM25.")
  boolean bm25;

  @Option(
      names = "-bm25.k1",
      arity = "1..*",
      paramLabel = "X",
      description = "Default: 0.9. Several values of any parameter give a run each.")
  List<String> k1 = new ArrayList<>();

  @Option(names = "-bm25.b", arity = "1..*", paramLabel = "X", description = "Default: 0.4.")
  List<String> b = new ArrayList<>();

  @Option(names = "-qld", description = "Score by query likelihood with Dirichlet smoothing.")
  boolean qld;

  @Option(names = "-qld.mu", arity = "1..*", paramLabel = "X", description = "Default: 1000.")
  List<String> mu = new ArrayList<>();

  @Option(names = "-cover", description = "Rank by the cover density of the topic's words.")
  boolean cover;

  @Option(
      names = "-cover.query",
      description = "Read each topic as a query, and rank by its shortest hits.")
  boolean structural;

  @Option(
      names = "-cover.cutoff",
      arity = "1..*",
      paramLabel = "N",
      description = "The length up to which a span counts in full. Default: 16.")
  List<String> cutoff = new ArrayList<>();

  @Option(
      names = "-fields",
      arity = "1..*",
      paramLabel = "NAME=X",
      description = "The fields to search, such as contents=1.0 title=0.5.")
  List<String> fields = new ArrayList<>();

  @Mixin FeedbackFlags feedback = new FeedbackFlags();

  private boolean asksBm25() {
    return bm25 || !k1.isEmpty() || !b.isEmpty();
  }

  private boolean asksQld() {
    return qld || !mu.isEmpty();
  }

  /** Tells whether any flag asks for a ranking by words. */
  boolean asksWords() {
    return asksBm25() || asksQld() || asksCover() || feedback.expands() || !fields.isEmpty();
  }

  boolean asksCover() {
    return cover || structural || !cutoff.isEmpty();
  }

  /** Checks the flags, and returns a run for each choice among their values. */
  List<Run> runs(boolean impact, Consumer<String> warnings) {
    if (Stream.of(asksBm25(), asksQld(), asksCover()).filter(asked -> asked).count() > 1) {
      throw new UsageException("give the flags of only one of -bm25, -qld and -cover");
    }
    Map<String, Float> weights = weights();
    List<FeedbackFlags.Choice> expansions = feedback.choices(warnings);
    if (asksCover()) {
      if (feedback.expands() || !fields.isEmpty() || impact) {
        throw new UsageException("-cover does not go with -rm3, -rocchio, -fields or -impact");
      }
      return new Sweep.Builder("cover")
          .with("cutoff", cutoff, CoverRanker.DEFAULT_CUTOFF).build().stream()
              .map(this::byCovers)
              .toList();
    }
    Sweep.Builder models =
        asksQld()
            ? new Sweep.Builder("qld").with("mu", mu, "1000")
            : new Sweep.Builder("bm25")
                .with("k1", k1, Ranker.DEFAULT_K1)
                .with("b", b, Ranker.DEFAULT_B);
    List<Run> runs = new ArrayList<>();
    for (Sweep model : models.build()) {
      Consumer<Searcher> scoring = scoring(model);
      for (FeedbackFlags.Choice choice : expansions) {
        String tag = (impact ? "impact()" : model.tag()) + "_" + choice.tag();
        runs.add(new Run(tag, searcher -> byTerms(searcher, scoring, weights, choice)));
      }
    }
    return runs;
  }

  private Consumer<Searcher> scoring(Sweep model) {
    if (asksQld()) {
      float smoothing = model.number("mu");
      if (smoothing == 0) {
        throw model.refusal("mu", "above 0");
      }
      return searcher -> searcher.setDirichlet(smoothing);
    }
    float saturation = model.number("k1");
    float normalization = model.number("b", 1);
    return searcher -> searcher.setBm25(saturation, normalization);
  }

  /** As in Anserini, an expanded query is run on the contents alone. */
  private Retrieval byTerms(
      Searcher searcher,
      Consumer<Searcher> scoring,
      Map<String, Float> weights,
      FeedbackFlags.Choice choice)
      throws IOException {
    if (!searcher.hasImpacts()) {
      scoring.accept(searcher);
    } else if (asksBm25() || asksQld()) {
      throw new UsageException(
          (asksQld() ? "-qld" : "-bm25") + " does not fit an index that was made with -impact");
    }
    Searcher first = weights.isEmpty() ? searcher : searcher.withFields(weights);
    FeedbackFlags.Expansion expansion = choice.expansion();
    return text -> {
      Map<String, Float> query = searcher.analysis().extract(text);
      if (expansion == null) {
        return hits -> first.search(query, hits);
      }
      Map<String, Float> expanded = expansion.of(first, query);
      return hits -> searcher.search(expanded, hits);
    };
  }

  private Run byCovers(Sweep sweep) {
    int length = sweep.count("cutoff");
    return new Run(sweep.tag() + "_default", searcher -> byCovers(searcher, length));
  }

  private Retrieval byCovers(Searcher searcher, int length) throws IOException {
    if (!(searcher instanceof ModelSearcher annotated) || searcher.analysis().readsVectors()) {
      throw new UsageException(
          "-cover needs text with annotations; index the text with -engine store");
    }
    CoverRanker ranker = annotated.covers().withCutoff(length);
    return text ->
        hits ->
            ModelSearcher.results(
                structural ? ranker.search(Expr.parse(text), hits) : ranker.search(text, hits));
  }

  /** Returns the fields that have a weight above 0. */
  private Map<String, Float> weights() {
    Map<String, Float> weights = new LinkedHashMap<>();
    for (String field : fields) {
      if (!field.matches("[^=]+=(\\d{1,9}\\.?\\d*|\\.\\d+)")) {
        throw new UsageException(
            "-fields takes names with weights from 0 up, as in title=0.5, not " + field);
      }
      String[] parts = field.split("=", 2);
      if (weights.put(parts[0], Float.valueOf(parts[1])) != null) {
        throw new UsageException("-fields names " + parts[0] + " twice");
      }
    }
    weights.values().removeIf(weight -> weight == 0);
    if (!fields.isEmpty() && weights.isEmpty()) {
      throw new UsageException("-fields needs a weight above 0");
    }
    if (!fields.isEmpty() && feedback.expands() && !weights.containsKey(Searcher.CONTENTS)) {
      throw new UsageException("feedback reads the contents, so -fields must give them a weight");
    }
    return weights;
  }
}
