package io.annotative.cli.internal.anserini;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.cli.internal.output.Wording;
import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.NamedFiles;
import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.collection.TopicFormat;
import io.annotative.experiments.internal.collection.TopicReader;
import io.annotative.experiments.internal.engine.Engine;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.experiments.internal.run.Retrieval;
import io.annotative.experiments.internal.run.RunFormat;
import io.annotative.experiments.internal.run.RunWriter;
import io.annotative.experiments.internal.run.Selection;
import io.annotative.rank.RankingModel;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import io.annotative.service.result.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "SearchCollection",
    description = "Search for each topic and write a run, with Anserini's flags.")
public final class SearchCollectionCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin AnseriniFlags shared = new AnseriniFlags();

  @Option(
      names = "-topics",
      required = true,
      paramLabel = "FILE",
      description = "The topics: a file, which may be compressed, or Anserini's name for one.")
  Path topics = Path.of("");

  @Option(
      names = "-topics.dir",
      paramLabel = "DIR",
      description = "Where to look for named topics, before Anserini's cache.")
  @Nullable Path topicFolder;

  @Option(
      names = {"-topicReader", "-topicreader"},
      paramLabel = "NAME",
      description = "TsvInt, TsvString, Trec, Cacm or JsonString. Named topics need none.")
  @Nullable String topicReader;

  @Option(
      names = {"-topicField", "-topicfield"},
      paramLabel = "NAME",
      description = "The field with the query, or several joined by +. Default: title.")
  @Nullable String topicField;

  @Option(names = "-output", required = true, paramLabel = "FILE", description = "The run.")
  Path output = Path.of("");

  @Option(names = "-format", paramLabel = "NAME", description = "trec (default) or msmarco.")
  RunFormat format = RunFormat.TREC;

  @Option(
      names = "-runtag",
      paramLabel = "TAG",
      description = "The last column. Default: Anserini.")
  String tag = "Anserini";

  @Option(names = "-hits", paramLabel = "N", description = "Results per topic. Default: 1000.")
  int hits = 1000;

  @Option(names = "-parallelism", paramLabel = "N", description = "The same as -threads.")
  @Nullable Integer parallelism;

  @Option(names = "-name", paramLabel = "NAME", description = "The model. Default: terms.")
  String name = RankingModel.DEFAULT_NAME;

  @Mixin ModelFlags models = new ModelFlags();

  @Mixin DenseFlags dense = new DenseFlags();

  @Option(names = "-removeQuery", description = "Leave out a document that has the topic's id.")
  boolean removeQuery;

  @Option(
      names = "-removeDuplicates",
      description = "Do not search further to make up for ids that repeat.")
  boolean removeDuplicates;

  @Option(
      names = "-selectMaxPassage",
      description = "List documents, each with the score of its best passage.")
  boolean maxPassage;

  @Option(
      names = "-selectMaxPassage.delimiter",
      paramLabel = "REGEX",
      description = "What ends the document's id in a passage's. Default: a dot.")
  String delimiter = "\\.";

  @Option(
      names = "-selectMaxPassage.hits",
      paramLabel = "N",
      description = "Documents per topic, among the passages of -hits. Default: all.")
  int documents = Integer.MAX_VALUE;

  public SearchCollectionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    RunWriter writer = writer();
    List<ModelFlags.Run> runs = models.runs(shared.impact, terminal::warn);
    Path file = NamedFiles.TOPICS.find(topics, topicFolder, "-topics.dir");
    TopicFormat reader = reader(file);
    if (Files.exists(output) && Files.isSameFile(output, file)) {
      throw new UsageException("-output would overwrite -topics");
    }
    Consumer<String> warnings = note -> terminal.warn(Wording.withFlags(note));
    boolean byVectors = dense.check();
    boolean byWords = !byVectors || models.asksWords() || shared.impact;
    try (IndexService service = IndexService.at(shared.index);
        Searcher searcher = byWords ? open(service) : null;
        ReadSession session = byVectors ? service.read() : null) {
      if (searcher != null) {
        checkAgreement(searcher);
      }
      List<Topic> queries =
          TopicReader.read(
              file,
              reader,
              fields(searcher == null || searcher.analysis().readsVectors()),
              warnings);
      Retrieval vectors =
          session == null ? null : dense.retrieval(session.view(), queries, warnings);
      for (ModelFlags.Run run : runs) {
        Retrieval words = searcher == null ? null : run.setup().on(searcher);
        Retrieval retrieval =
            words == null
                ? requireNonNull(vectors)
                : vectors == null ? words : DenseFlags.fused(words, vectors);
        Path target = runs.size() == 1 ? output : Path.of(output + "_" + run.tag());
        report(writer.write(retrieval, queries, target));
        terminal.printError(
            "Ran "
                + Counts.of(queries.size(), "topic")
                + (runs.size() == 1 ? "." : " into " + target));
      }
    }
    return 0;
  }

  private void report(List<Topic> unanswered) {
    if (!unanswered.isEmpty()) {
      terminal.warn(
          "topics that found nothing, and have no line in the run: "
              + unanswered.size()
              + ", such as "
              + unanswered.get(0).id());
    }
  }

  private TopicFormat reader(Path file) throws IOException {
    if (topicReader != null) {
      return AnseriniFlags.choose("-topicReader", topicReader, TopicFormat.values());
    }
    if (file.equals(topics)) {
      throw new UsageException(
          "a file of topics needs -topicReader, one of " + Arrays.toString(TopicFormat.values()));
    }
    return TopicReader.formatOf(file);
  }

  private RunWriter writer() {
    if (!RunFormat.isColumn(tag)) {
      throw new UsageException("-runtag must be one word");
    }
    int threads =
        parallelism == null
            ? AnseriniFlags.threads("-threads", shared.threads)
            : AnseriniFlags.threads("-parallelism", parallelism);
    UsageException.requirePositive("-selectMaxPassage.hits", documents);
    Selection selection =
        new Selection(
            UsageException.requirePositive("-hits", hits),
            !removeDuplicates,
            removeQuery,
            maxPassage ? delimiter() : null,
            maxPassage ? documents : Integer.MAX_VALUE);
    return new RunWriter(format, tag, selection, threads);
  }

  private Pattern delimiter() {
    try {
      return Pattern.compile(delimiter);
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "-selectMaxPassage.delimiter is no regular expression: " + e.getDescription());
    }
  }

  private Searcher open(IndexService service) throws IOException {
    Engine found =
        Engine.of(shared.index)
            .orElseThrow(
                () ->
                    new IOException(
                        shared.index + ": no index is there; make one with IndexCollection"));
    if (shared.engine != null && shared.engine != found) {
      throw new UsageException("the index is of the engine " + found + "; leave out -engine");
    }
    if (LuceneSearcher.canOpen(shared.index)) {
      if (!name.equals(RankingModel.DEFAULT_NAME)) {
        throw new UsageException("this collection's index has one model; leave out -name");
      }
      return LuceneSearcher.open(shared.index);
    }
    ReadSession session = service.read();
    try {
      Reply<RankingModel> model = session.model(name);
      // Covers are found in the text, so it does not matter if the statistics are behind.
      return new ModelSearcher(
          session.view(),
          models.asksCover() ? model.value() : terminal.heed(model),
          session::close);
    } catch (IOException | RuntimeException e) {
      session.close();
      throw e;
    }
  }

  /** An index knows how it was made, so these flags can only confirm that. */
  private void checkAgreement(Searcher searcher) {
    if (!searcher.hasImpacts() && shared.impact) {
      throw new UsageException("-impact needs an index that was made with -impact");
    }
    Analysis asked = shared.analysis();
    // "-language en" leaves the stemmer open, and goes with -pretokenized too.
    String held = searcher.analysis().name();
    boolean exact =
        shared.choosesAnalysis() || (shared.language != null && !shared.language.equals("en"));
    boolean english = held.startsWith("english") || held.startsWith("whitespace");
    boolean fits =
        exact
            ? asked.analyzer().equals(searcher.analysis().analyzer())
            : (shared.language == null || english);
    if (!fits) {
      throw new UsageException(
          "-language, -stemmer, -keepStopwords and -pretokenized ask for the analysis "
              + asked
              + ", but the index has "
              + searcher.analysis());
    }
  }

  private List<String> fields(boolean vectors) {
    if (topicField != null) {
      return List.of(topicField);
    }
    return Stream.of("title", "vector", "query", "text", "contents", "content")
        .filter(field -> vectors || !field.equals("vector"))
        .toList();
  }
}
