package io.annotative.experiments.internal.eval;

import io.annotative.experiments.internal.text.JsonText;
import io.annotative.experiments.internal.text.TextLines;
import io.annotative.ingest.BadInputException;
import io.annotative.internal.CodePoints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.util.ArrayUtil;

/** A run in either format. Millions of lines are common, so it keeps them in flat arrays. */
public final class RunFile {
  static final int TREC_COLUMNS = 6;
  private static final int MSMARCO_COLUMNS = 3;

  private static final class Entries {
    final StringBuilder ids = new StringBuilder();
    double[] scores = new double[0];
    long[] lines = new long[0];
    int size;
  }

  private final Path file;
  private final BiPredicate<String, String> kept;
  private final Map<String, Entries> topics = new HashMap<>();
  private int width;
  private String tag = "run";

  private RunFile(Path file, BiPredicate<String, String> kept) {
    this.file = file;
    this.kept = kept;
  }

  public static RunFile read(Path file) throws IOException {
    return read(file, (topic, id) -> true);
  }

  /** Reads only the lines whose topic and document are in the judgments. */
  public static RunFile readJudged(Path file, Judgments judgments) throws IOException {
    return read(file, judgments::has);
  }

  private static RunFile read(Path file, BiPredicate<String, String> kept) throws IOException {
    RunFile run = new RunFile(file, kept);
    TextLines.read(file, (line, number) -> run.add(Columns.of(line), number));
    if (run.topics.isEmpty()) {
      throw new BadInputException(
          file.toString(), 0, run.width == 0 ? "holds no results" : "holds no judged results");
    }
    return run;
  }

  private void add(List<String> columns, long line) {
    if (columns.isEmpty()) {
      return;
    }
    int found = Math.min(TREC_COLUMNS, columns.size());
    if (width == 0 ? found != TREC_COLUMNS && found != MSMARCO_COLUMNS : found != width) {
      throw new IllegalArgumentException(
          "a run has 6 columns throughout (topic, Q0, document, rank, score, tag) or 3 (topic,"
              + " document, rank); this line has "
              + columns.size());
    }
    width = found;
    boolean trec = width == TREC_COLUMNS;
    String id = columns.get(trec ? 2 : 1);
    double score = trec ? score(columns.get(4)) : -(double) Columns.whole("rank", columns.get(2));
    if (!kept.test(columns.get(0), id)) {
      return;
    }
    Entries entries = topics.computeIfAbsent(columns.get(0), topic -> new Entries());
    entries.ids.append(id).append(' ');
    entries.scores = ArrayUtil.grow(entries.scores, entries.size + 1);
    entries.lines = ArrayUtil.grow(entries.lines, entries.size + 1);
    entries.scores[entries.size] = score;
    entries.lines[entries.size++] = line;
    tag = trec ? columns.get(5) : tag;
  }

  private static double score(String column) {
    String complaint = " is not a number";
    try {
      double score = Double.parseDouble(column.replace("inf", "Infinity"));
      if (!Double.isNaN(score)) {
        return score;
      }
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the score " + JsonText.quote(column) + complaint, e);
    }
    throw new IllegalArgumentException("the score " + column + complaint);
  }

  String tag() {
    return tag;
  }

  String firstTopic() {
    return Collections.min(topics.keySet(), CodePoints::compare);
  }

  boolean has(String topic) {
    return topics.containsKey(topic);
  }

  /**
   * Returns the share of all topics' first documents that are in the judgments. As in Pyserini,
   * topics without judgments count too, and ties keep the order of the file.
   */
  double judgedShare(Judgments judgments, int depth) {
    long judged = 0;
    long all = 0;
    for (Map.Entry<String, Entries> topic : topics.entrySet()) {
      Entries entries = topic.getValue();
      List<String> ids = Columns.split(entries.ids.toString());
      all += Math.min(depth, entries.size);
      judged +=
          IntStream.range(0, entries.size)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> 0.0 - entries.scores[i]))
              .limit(depth)
              .filter(i -> judgments.has(topic.getKey(), ids.get(i)))
              .count();
    }
    return (double) judged / (double) all;
  }

  /** Returns a topic's documents by falling score, and ties by falling id. Ranks are ignored. */
  List<String> ranking(String topic, TrecEval version) throws BadInputException {
    Entries entries = topics.get(topic);
    if (entries == null) {
      return List.of();
    }
    List<String> ids = Columns.split(entries.ids.toString());
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < entries.size; i++) {
      if (!seen.add(ids.get(i))) {
        throw new BadInputException(
            file.toString(),
            entries.lines[i],
            "duplicate document " + ids.get(i) + " for topic " + topic);
      }
    }
    // Adding 0 makes negative zero tie with zero.
    Comparator<Integer> worstFirst =
        Comparator.<Integer>comparingDouble(i -> version.score(entries.scores[i]) + 0.0)
            .thenComparing(ids::get, CodePoints::compare);
    return IntStream.range(0, entries.size)
        .boxed()
        .sorted(worstFirst.reversed())
        .map(ids::get)
        .toList();
  }
}
