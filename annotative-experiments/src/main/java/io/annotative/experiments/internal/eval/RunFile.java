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
import java.util.stream.IntStream;
import org.apache.lucene.util.ArrayUtil;

/** A run in either format. Millions of lines are common, so it keeps them in flat arrays. */
public final class RunFile {
  static final int TREC_COLUMNS = 6;
  private static final int MSMARCO_COLUMNS = 3;

  private static final class Entries {
    final StringBuilder ids = new StringBuilder();
    float[] scores = new float[0];
    long[] lines = new long[0];
    int size;
  }

  private final Path file;
  private final Map<String, Entries> topics = new HashMap<>();
  private int width;
  private String tag = "run";

  private RunFile(Path file) {
    this.file = file;
  }

  public static RunFile read(Path file) throws IOException {
    RunFile run = new RunFile(file);
    TextLines.read(file, (line, number) -> run.add(Columns.of(line), number));
    if (run.topics.isEmpty()) {
      throw new BadInputException(file.toString(), 0, "holds no results");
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
    Entries entries = topics.computeIfAbsent(columns.get(0), topic -> new Entries());
    entries.ids.append(columns.get(trec ? 2 : 1)).append(' ');
    entries.scores = ArrayUtil.grow(entries.scores, entries.size + 1);
    entries.lines = ArrayUtil.grow(entries.lines, entries.size + 1);
    entries.scores[entries.size] =
        trec ? score(columns.get(4)) : (float) -Columns.whole("rank", columns.get(2));
    entries.lines[entries.size++] = line;
    tag = trec ? columns.get(5) : tag;
  }

  /** Scores are floats, as in trec_eval, so those that differ only in later digits tie. */
  private static float score(String column) {
    String complaint = " is not a number";
    try {
      float score = (float) Double.parseDouble(column.replace("inf", "Infinity"));
      if (!Float.isNaN(score)) {
        return score + 0f; // Negative zero ties with zero.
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

  /** Returns a topic's documents by falling score, and ties by falling id. Ranks are ignored. */
  List<String> ranking(String topic) throws BadInputException {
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
    Comparator<Integer> worstFirst =
        Comparator.<Integer>comparingDouble(i -> entries.scores[i])
            .thenComparing(ids::get, CodePoints::compare);
    return IntStream.range(0, entries.size)
        .boxed()
        .sorted(worstFirst.reversed())
        .map(ids::get)
        .toList();
  }
}
