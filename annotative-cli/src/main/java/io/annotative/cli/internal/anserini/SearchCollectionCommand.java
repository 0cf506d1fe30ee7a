package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.Bm25Flags;
import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.cli.internal.output.Wording;
import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.collection.TopicFormat;
import io.annotative.experiments.internal.collection.TopicReader;
import io.annotative.experiments.internal.engine.Engine;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.experiments.internal.run.RunFormat;
import io.annotative.experiments.internal.run.RunWriter;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankingModel;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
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
      description = "The topics, which may be compressed with gzip.")
  Path topics = Path.of("");

  @Option(
      names = {"-topicReader", "-topicreader"},
      required = true,
      paramLabel = "NAME",
      description = "TsvInt, TsvString, Trec, Cacm or JsonString.")
  String topicReader = "";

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

  @Option(names = "-bm25", description = "Score by BM25.")
  boolean bm25;

  @Option(names = "-bm25.k1", paramLabel = "X", description = "Default: 0.9.")
  @Nullable Float k1;

  @Option(names = "-bm25.b", paramLabel = "X", description = "Default: 0.4.")
  @Nullable Float b;

  @Option(names = "-rm3", description = "Expand each query by pseudo-relevance feedback.")
  boolean rm3;

  @Option(names = "-rm3.fbDocs", paramLabel = "N", description = "Default: 10.")
  int feedbackDocuments = Feedback.standard().units();

  @Option(names = "-rm3.fbTerms", paramLabel = "N", description = "Default: 10.")
  int feedbackTerms = Feedback.standard().terms();

  @Option(names = "-rm3.originalQueryWeight", paramLabel = "X", description = "Default: 0.5.")
  float queryWeight = Feedback.standard().queryWeight();

  public SearchCollectionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    TopicFormat reader = AnseriniFlags.choose("-topicReader", topicReader, TopicFormat.values());
    RunWriter writer = writer();
    Bm25Flags parameters = Bm25Flags.of("-bm25.k1", k1, "-bm25.b", b);
    if (Files.exists(output) && Files.isSameFile(output, topics)) {
      throw new UsageException("-output would overwrite -topics");
    }
    try (IndexService service = IndexService.at(shared.index);
        Searcher searcher = open(service)) {
      checkAgreement(searcher);
      if (!searcher.hasImpacts()) {
        searcher.setBm25(parameters.k1(), parameters.b());
      }
      List<Topic> queries =
          TopicReader.read(
              topics,
              reader,
              fields(searcher.analysis()),
              note -> terminal.warn(Wording.withFlags(note)));
      List<Topic> unanswered = writer.write(searcher, queries, output);
      if (!unanswered.isEmpty()) {
        terminal.warn(
            "topics that found nothing, and have no line in the run: "
                + unanswered.size()
                + ", such as "
                + unanswered.get(0).id());
      }
      terminal.printError("Ran " + Counts.of(queries.size(), "topic") + ".");
    }
    return 0;
  }

  private RunWriter writer() {
    if (!RunFormat.isColumn(tag)) {
      throw new UsageException("-runtag must be one word");
    }
    if (!(queryWeight >= 0 && queryWeight <= 1)) {
      throw new UsageException("-rm3.originalQueryWeight must be from 0 to 1");
    }
    Feedback feedback =
        new Feedback(
            UsageException.requirePositive("-rm3.fbDocs", feedbackDocuments),
            UsageException.requirePositive("-rm3.fbTerms", feedbackTerms),
            queryWeight);
    int threads =
        parallelism == null
            ? AnseriniFlags.threads("-threads", shared.threads)
            : AnseriniFlags.threads("-parallelism", parallelism);
    return new RunWriter(
        format, tag, UsageException.requirePositive("-hits", hits), rm3 ? feedback : null, threads);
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
      return new ModelSearcher(session.view(), terminal.heed(session.model(name)), session::close);
    } catch (IOException | RuntimeException e) {
      session.close();
      throw e;
    }
  }

  /** An index knows how it was made, so these flags can only confirm that. */
  private void checkAgreement(Searcher searcher) {
    if (searcher.hasImpacts() && (bm25 || k1 != null || b != null)) {
      throw new UsageException("-bm25 does not fit an index that was made with -impact");
    }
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

  private List<String> fields(Analysis analysis) {
    if (topicField != null) {
      return List.of(topicField);
    }
    return Stream.of("title", "vector", "query", "text", "contents", "content")
        .filter(field -> analysis.readsVectors() || !field.equals("vector"))
        .toList();
  }
}
