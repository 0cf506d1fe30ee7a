package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "terms", description = "Add the statistics that search ranks by.")
final class TermsCommand implements Callable<Integer> {
  private static final String VECTOR = ":vector:";

  private final AnnotateCommand parent;
  private final Terminal terminal;

  @Option(names = "--unit", paramLabel = "Q", description = "What is ranked. Default: records.")
  @Nullable String unit;

  @Option(
      names = "--content",
      paramLabel = "Q",
      description = "The parts of a unit that are read. Default: all, or :vector: for impacts.")
  @Nullable String content;

  @Option(
      names = "--id",
      paramLabel = "Q",
      description = "What names a unit. Default: its first address.")
  @Nullable String id;

  @Option(names = "--name", paramLabel = "NAME", description = "The model's name. Default: terms.")
  String name = RankingModel.DEFAULT_NAME;

  @Option(
      names = "--stemmer",
      paramLabel = "NAME",
      description = "porter (default), krovetz or none.")
  Analysis.@Nullable Stemmer stemmer;

  @Option(names = "--keep-stopwords", description = "Keep the stop words.")
  boolean keepStopWords;

  @Option(names = "--pretokenized", description = "Split at white space, and change nothing.")
  boolean pretokenized;

  @Option(
      names = "--impacts",
      description = "Score by dot product. The content is a JSON object of weights, or tokens.")
  boolean impacts;

  @Option(names = "--delete", description = "Delete the model's statistics.")
  boolean delete;

  TermsCommand(AnnotateCommand parent) {
    this.parent = parent;
    this.terminal = parent.terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (delete && describesModel()) {
      throw new UsageException("--delete goes only with --name");
    }
    RankingModel described = describe();
    Index index = Indexes.at(parent.directory);
    try (Progress progress = Progress.start(terminal, "annotating")) {
      if (!delete) {
        long units = index.addModel(resolve(index, described));
        terminal.println("Annotated " + Counts.of(units, "unit") + ".");
      } else if (index.deleteModel(name)) {
        terminal.println("Deleted the model " + name + ".");
      } else {
        throw new IOException("the index has no model named " + name);
      }
    }
    return 0;
  }

  private boolean describesModel() {
    return Stream.of(unit, content, id, stemmer).anyMatch(Objects::nonNull)
        || keepStopWords
        || pretokenized
        || impacts;
  }

  private RankingModel describe() {
    if ((pretokenized || impacts) && (stemmer != null || keepStopWords)) {
      throw new UsageException(
          "--stemmer and --keep-stopwords do not go with --pretokenized or --impacts");
    }
    Analysis words =
        pretokenized || impacts
            ? Analysis.whitespace()
            : Analysis.english(
                Objects.requireNonNullElse(stemmer, Analysis.Stemmer.PORTER), keepStopWords);
    RankingModel model =
        impacts ? RankingModel.impacts(words.withVectors()) : RankingModel.bm25(words);
    model = unit == null ? model : model.withUnit(QueryArguments.parse("--unit", unit));
    model = content == null ? model : model.withContent(QueryArguments.parse("--content", content));
    model = id == null ? model : model.withId(QueryArguments.parse("--id", id));
    try {
      return model.withName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--name: " + e.getMessage());
    }
  }

  /** Without flags, a model that is already there is brought up to date. */
  private RankingModel resolve(Index index, RankingModel described) throws IOException {
    try (IndexView view = index.open()) {
      QueryArguments arguments = new QueryArguments(terminal);
      for (String query : Stream.of(unit, content, id).filter(Objects::nonNull).toList()) {
        arguments.warnOfUnknownFeatures(view, Expr.parse(query));
      }
      if (!describesModel()) {
        return RankingModel.read(view, name, Analysis::named).orElse(described);
      }
      return impacts && content == null && view.hasFeature(VECTOR)
          ? described.withContent(Expr.feature(VECTOR))
          : described;
    }
  }
}
