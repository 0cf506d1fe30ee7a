package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.Analysis;
import io.annotative.rank.RankingModel;
import io.annotative.service.request.ModelRequest;
import io.annotative.service.request.QueryText;
import io.annotative.service.result.Reply;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "terms", description = "Add the statistics that search ranks by.")
final class TermsCommand implements Callable<Integer> {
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
      names = "--language",
      paramLabel = "NAME",
      description = "The text's language, by ISO code or English name. Default: en.")
  @Nullable String language;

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
    ModelRequest request = request();
    String done;
    try (Writing writing = new Writing(terminal, parent.directory, "annotating")) {
      if (delete) {
        Reply<Boolean> deleted = writing.service.deleteModel(name);
        if (!deleted.value()) {
          throw new IOException("the index has no model named " + name);
        }
        writing.committed(deleted);
        done = "Deleted the model " + name;
      } else {
        done =
            "Annotated " + Counts.of(writing.committed(writing.service.addModel(request)), "unit");
      }
    }
    terminal.println(done + ".");
    return 0;
  }

  private boolean describesModel() {
    return Stream.of(unit, content, id, language, stemmer).anyMatch(Objects::nonNull)
        || keepStopWords
        || pretokenized
        || impacts;
  }

  private ModelRequest request() {
    if ((pretokenized || impacts) && (stemmer != null || keepStopWords)) {
      throw new UsageException(
          "--stemmer and --keep-stopwords do not go with --pretokenized or --impacts");
    }
    if ((pretokenized || impacts) && language != null) {
      throw new UsageException("--language does not go with --pretokenized or --impacts");
    }
    ModelRequest request = ModelRequest.standard().withImpacts(impacts);
    if (pretokenized) {
      request = request.withAnalysis(Analysis.whitespace());
    } else if (language != null || stemmer != null || keepStopWords) {
      request = request.withAnalysis(analysis());
    }
    request = unit == null ? request : request.withUnit(QueryText.parse("--unit", unit));
    request =
        content == null ? request : request.withContent(QueryText.parse("--content", content));
    request = id == null ? request : request.withId(QueryText.parse("--id", id));
    return request.withName(name);
  }

  private Analysis analysis() {
    Analysis analysis;
    try {
      analysis = Analysis.language(Objects.requireNonNullElse(language, "en"), keepStopWords);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--language: " + e.getMessage());
    }
    if (stemmer == null) {
      return analysis;
    }
    if (!analysis.name().equals(Analysis.english(Analysis.Stemmer.PORTER, keepStopWords).name())) {
      throw new UsageException("--stemmer is for English; --language " + language + " has its own");
    }
    return Analysis.english(stemmer, keepStopWords);
  }
}
