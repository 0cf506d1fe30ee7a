package io.annotative.experiments.internal.eval;

import io.annotative.experiments.internal.text.JsonText;
import io.annotative.ingest.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a run is measured.
 *
 * @param complete whether a judged topic that the run lacks counts, as 0
 * @param depth how many documents of each topic are looked at
 * @param level the least grade of a relevant document
 * @param judgedOnly whether documents without a judgment are dropped from the run
 */
public record Evaluation(
    List<Metric> metrics,
    boolean complete,
    int depth,
    int level,
    boolean judgedOnly,
    TrecEval version) {
  /** The lines of the output: each topic's, and those over all topics. */
  public record Lines(List<String> perTopic, List<String> summary) {}

  /**
   * Measures a run.
   *
   * @throws IllegalArgumentException if none of its topics is judged
   */
  public Lines of(Judgments judgments, RunFile run) throws BadInputException {
    if (judgments.topics().keySet().stream().noneMatch(run::has)) {
      throw new IllegalArgumentException(
          "no topic of the run has judgments: it has ids such as %s, and they have %s"
              .formatted(
                  JsonText.quote(run.firstTopic()), JsonText.quote(judgments.topics().firstKey())));
    }
    Lines lines = new Lines(new ArrayList<>(), new ArrayList<>());
    double[] sums = new double[metrics.size()];
    int topics = 0;
    for (Map.Entry<String, Map<String, Integer>> entry : judgments.topics().entrySet()) {
      String topic = entry.getKey();
      if (complete || run.has(topic)) {
        topics++;
        JudgedRanking ranking = judge(run.ranking(topic, version), entry.getValue());
        for (int i = 0; i < sums.length; i++) {
          Metric metric = metrics.get(i);
          boolean idle = !run.has(topic) && metric.measure() == Measure.UTILITY;
          double value = idle ? 0 : metric.of(ranking, version);
          sums[i] += value;
          if ((run.has(topic) || version == TrecEval.V10) && metric.measure().isShownPerTopic()) {
            lines
                .perTopic()
                .add(
                    metric.measure() == Measure.RELSTRING
                        ? metric.line(topic, ranking.gradeString((int) metric.cutoff()))
                        : metric.line(topic, value));
          }
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      Metric metric = metrics.get(i);
      switch (metric.measure()) {
        case RELSTRING -> {}
        case RUNID -> lines.summary().add(metric.line("all", run.tag()));
        case JUDGED ->
            lines
                .summary()
                .add(metric.line("all", run.judgedShare(judgments, (int) metric.cutoff())));
        default -> lines.summary().add(metric.line("all", metric.summary(sums[i], topics)));
      }
    }
    return lines;
  }

  /** Returns the judged topics that no figure counts, because the run lacks them. */
  public List<String> leftOut(Judgments judgments, RunFile run) {
    return judgments.topics().keySet().stream()
        .filter(topic -> !complete && !run.has(topic))
        .toList();
  }

  private JudgedRanking judge(List<String> ranking, Map<String, Integer> grades) {
    List<String> kept =
        ranking.stream()
            .limit(depth)
            .filter(id -> !judgedOnly || grades.getOrDefault(id, -1) >= 0)
            .toList();
    return new JudgedRanking(kept, grades, level);
  }
}
