package io.annotative.cli.internal.anserini;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.experiments.internal.collection.NamedFiles;
import io.annotative.experiments.internal.eval.Evaluation;
import io.annotative.experiments.internal.eval.Judgments;
import io.annotative.experiments.internal.eval.Metric;
import io.annotative.experiments.internal.eval.RunFile;
import io.annotative.experiments.internal.eval.TrecEval;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "eval", description = "Measure a run, with trec_eval's flags and output.")
public final class EvalCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "QRELS",
      description = "The relevance judgments: a file, or Anserini's name for one.")
  Path judgments = Path.of("");

  @Parameters(index = "1", paramLabel = "RUN", description = "A run in TREC or MS MARCO format.")
  Path run = Path.of("");

  @Option(
      names = "-m",
      paramLabel = "MEASURE",
      description = "Such as map, recip_rank, P.5,10, recall.1000 or ndcg_cut.10. Repeat for more.")
  List<String> measures = new ArrayList<>();

  @Option(names = "-q", description = "Print each topic's figures too.")
  boolean perTopic;

  @Option(names = "-n", description = "Print no figures over all topics.")
  boolean noSummary;

  @Option(names = "-c", description = "Count a judged topic that the run lacks as 0.")
  boolean complete;

  @Option(names = "-M", paramLabel = "N", description = "Look at only N documents per topic.")
  int depth = Integer.MAX_VALUE;

  @Option(names = "-l", paramLabel = "N", description = "The least relevant grade. Default: 1.")
  int level = 1;

  @Option(names = "-J", description = "Drop the documents that are not judged.")
  boolean judgedOnly;

  @Option(
      names = "-remove-unjudged",
      description = "Drop them before -M applies, as Pyserini does.")
  boolean removeUnjudged;

  @Option(
      names = "--trec-eval",
      paramLabel = "VERSION",
      description = "Whose figures to give: 9.0.8 (default) or 10.0.")
  String release = TrecEval.V9.toString();

  @Option(
      names = "--qrels-dir",
      paramLabel = "DIR",
      description = "Where to look for named judgments, before Anserini's cache.")
  @Nullable Path folder;

  public EvalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    UsageException.requireNotNegative("-l", level);
    TrecEval version = AnseriniFlags.choose("--trec-eval", release, TrecEval.values());
    Evaluation evaluation =
        new Evaluation(
            metrics(version),
            complete,
            UsageException.requirePositive("-M", depth),
            level,
            judgedOnly,
            version);
    Judgments grades = Judgments.read(NamedFiles.JUDGMENTS.find(judgments, folder, "--qrels-dir"));
    RunFile results = removeUnjudged ? RunFile.readJudged(run, grades) : RunFile.read(run);
    Evaluation.Lines lines = evaluation.of(grades, results);
    List<String> leftOut = evaluation.leftOut(grades, results);
    if (!leftOut.isEmpty()) {
      terminal.warn(
          "judged topics left out because the run lacks them: "
              + leftOut.size()
              + ", such as "
              + leftOut.get(0)
              + "; -c counts them as 0");
    }
    if (perTopic) {
      lines.perTopic().forEach(terminal::println);
    }
    if (!noSummary) {
      lines.summary().forEach(terminal::println);
    }
    return 0;
  }

  private List<Metric> metrics(TrecEval version) {
    try {
      return Metric.parse(measures, version);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
