package io.annotative.experiments.internal.eval;

import io.annotative.experiments.internal.text.TextLines;
import io.annotative.ingest.BadInputException;
import io.annotative.internal.CodePoints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The grades of documents, by topic. */
public record Judgments(SortedMap<String, Map<String, Integer>> topics) {
  /** Reads lines of topic, an unused column, document and grade. */
  public static Judgments read(Path file) throws IOException {
    SortedMap<String, Map<String, Integer>> topics = new TreeMap<>(CodePoints::compare);
    TextLines.read(file, (line, number) -> add(Columns.of(line), topics));
    if (topics.isEmpty()) {
      throw new BadInputException(file.toString(), 0, "holds no judgments");
    }
    return new Judgments(topics);
  }

  private static void add(List<String> columns, Map<String, Map<String, Integer>> topics) {
    if (columns.isEmpty()) {
      return;
    }
    if (columns.size() != 4) {
      throw new IllegalArgumentException(
          "a judgment has 4 columns (topic, 0, document, grade), not "
              + columns.size()
              + (columns.size() == RunFile.TREC_COLUMNS
                  ? "; the judgments come before the run"
                  : ""));
    }
    int grade = Columns.whole("grade", columns.get(3));
    Integer earlier =
        topics.computeIfAbsent(columns.get(0), topic -> new HashMap<>()).put(columns.get(2), grade);
    if (earlier != null && earlier != grade) {
      throw new IllegalArgumentException(
          "document " + columns.get(2) + " has two grades for topic " + columns.get(0));
    }
  }
}
