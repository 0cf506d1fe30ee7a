package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.rank.Feedback;
import io.annotative.rank.Rocchio;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code SearchCollection} that expand queries. */
final class FeedbackFlags {
  @FunctionalInterface
  interface Expansion {
    Map<String, Float> of(Searcher searcher, Map<String, Float> query) throws IOException;
  }

  /** One kind of feedback, or none, with its part of a run's name. */
  record Choice(String tag, @Nullable Expansion expansion) {}

  @Option(names = "-rm3", description = "Expand each query by pseudo-relevance feedback.")
  boolean rm3;

  @Option(names = "-rm3.fbDocs", arity = "1..*", paramLabel = "N", description = "Default: 10.")
  List<String> documents = new ArrayList<>();

  @Option(names = "-rm3.fbTerms", arity = "1..*", paramLabel = "N", description = "Default: 10.")
  List<String> terms = new ArrayList<>();

  @Option(
      names = "-rm3.originalQueryWeight",
      arity = "1..*",
      paramLabel = "X",
      description = "Default: 0.5.")
  List<String> queryWeight = new ArrayList<>();

  @Option(names = "-rocchio", description = "Expand each query by Rocchio's formula.")
  boolean rocchio;

  @Option(
      names = "-rocchio.topFbDocs",
      arity = "1..*",
      paramLabel = "N",
      description = "Default: 10.")
  List<String> topDocuments = new ArrayList<>();

  @Option(
      names = "-rocchio.topFbTerms",
      arity = "1..*",
      paramLabel = "N",
      description = "Default: 10.")
  List<String> topTerms = new ArrayList<>();

  @Option(
      names = "-rocchio.alpha",
      arity = "1..*",
      paramLabel = "X",
      description = "The query's weight. Default: 1.")
  List<String> alpha = new ArrayList<>();

  @Option(
      names = "-rocchio.beta",
      arity = "1..*",
      paramLabel = "X",
      description = "The best documents' weight. Default: 0.75.")
  List<String> beta = new ArrayList<>();

  @Option(names = "-rocchio.useNegative", description = "Also move away from the last documents.")
  boolean negative;

  @Option(
      names = "-rocchio.bottomFbDocs",
      arity = "1..*",
      paramLabel = "N",
      description = "Default: 10.")
  List<String> bottomDocuments = new ArrayList<>();

  @Option(
      names = "-rocchio.bottomFbTerms",
      arity = "1..*",
      paramLabel = "N",
      description = "Default: 10.")
  List<String> bottomTerms = new ArrayList<>();

  @Option(
      names = "-rocchio.gamma",
      arity = "1..*",
      paramLabel = "X",
      description = "The last documents' weight. Default: 0.15.")
  List<String> gamma = new ArrayList<>();

  @Option(
      names = "-rerankCutoff",
      paramLabel = "N",
      description = "How many documents feedback chooses from. Default: 50.")
  int depth = Rocchio.standard().depth();

  boolean expands() {
    return rm3 || rocchio;
  }

  List<Choice> choices(Consumer<String> warnings) {
    UsageException.requirePositive("-rerankCutoff", depth);
    if (rm3 && rocchio) {
      throw new UsageException("give -rm3 or -rocchio, not both");
    }
    List<Choice> byRm3 = rm3Sweeps().stream().map(sweep -> ofRm3(sweep, warnings)).toList();
    List<Choice> byRocchio =
        rocchioSweeps().stream().map(sweep -> ofRocchio(sweep, warnings)).toList();
    return rm3 ? byRm3 : rocchio ? byRocchio : List.of(new Choice("default", null));
  }

  private List<Sweep> rm3Sweeps() {
    Feedback standard = Feedback.standard();
    return new Sweep.Builder("rm3")
        .with("fbTerms", terms, standard.terms())
        .with("fbDocs", documents, standard.units())
        .with("originalQueryWeight", queryWeight, standard.queryWeight())
        .build();
  }

  private Choice ofRm3(Sweep sweep, Consumer<String> warnings) {
    Feedback feedback =
        new Feedback(
            within(sweep.count("fbDocs"), rm3, warnings),
            sweep.count("fbTerms"),
            sweep.number("originalQueryWeight", 1));
    return new Choice(sweep.tag(), (searcher, query) -> searcher.expand(query, feedback));
  }

  private List<Sweep> rocchioSweeps() {
    Rocchio standard = Rocchio.standard();
    return new Sweep.Builder("rocchio")
        .with("topFbTerms", topTerms, standard.terms())
        .with("topFbDocs", topDocuments, standard.units())
        .with("bottomFbTerms", bottomTerms, standard.negativeTerms())
        .with("bottomFbDocs", bottomDocuments, standard.negativeUnits())
        .with("alpha", alpha, "1")
        .with("beta", beta, standard.beta())
        .with("gamma", negative ? gamma : List.of(), negative ? "0.15" : "0")
        .build();
  }

  private Choice ofRocchio(Sweep sweep, Consumer<String> warnings) {
    Rocchio feedback =
        Rocchio.standard()
            .withDepth(depth)
            .withRelevant(
                within(sweep.count("topFbDocs"), rocchio, warnings), sweep.count("topFbTerms"))
            .withNegative(sweep.count("bottomFbDocs"), sweep.count("bottomFbTerms"))
            .withWeights(sweep.number("alpha"), sweep.number("beta"), sweep.number("gamma"));
    return new Choice(sweep.tag(), (searcher, query) -> searcher.expand(query, feedback));
  }

  private int within(int wanted, boolean used, Consumer<String> warnings) {
    if (used && wanted > depth) {
      warnings.accept(
          "feedback gets " + depth + " documents, not " + wanted + "; raise -rerankCutoff");
    }
    return Math.min(wanted, depth);
  }
}
