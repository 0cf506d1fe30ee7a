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
  private static final int TREC_COLUMNS = 4;
  private static final int BEIR_COLUMNS = 3;

  /**
   * Reads lines of topic, an unused column, document and grade or, as BEIR has them, lines without
   * that column under a header.
   */
  public static Judgments read(Path file) throws IOException {
    Reader reader = new Reader();
    TextLines.read(file, (line, number) -> reader.add(Columns.of(line)));
    if (reader.topics.isEmpty()) {
      throw new BadInputException(file.toString(), 0, "holds no judgments");
    }
    return new Judgments(reader.topics);
  }

  boolean has(String topic, String document) {
    return topics.getOrDefault(topic, Map.of()).containsKey(document);
  }

  private static final class Reader {
    final SortedMap<String, Map<String, Integer>> topics = new TreeMap<>(CodePoints::compare);
    private int width;

    void add(List<String> columns) {
      int found = columns.size();
      if (found == 0) {
        return;
      }
      if (width == 0 ? found != TREC_COLUMNS && found != BEIR_COLUMNS : found != width) {
        throw new IllegalArgumentException(
            "a judgment has 4 columns throughout (topic, 0, document, grade) or 3 (topic,"
                + " document, grade), not "
                + found
                + (found == RunFile.TREC_COLUMNS ? "; the judgments come before the run" : ""));
      }
      String last = columns.get(found - 1);
      boolean header = width == 0 && last.matches("(?i)score|grade|label|rel(evance)?");
      width = found;
      if (header) {
        return;
      }
      int grade = Columns.whole("grade", last);
      String document = columns.get(found - 2);
      Integer earlier =
          topics.computeIfAbsent(columns.get(0), topic -> new HashMap<>()).put(document, grade);
      if (earlier != null && earlier != grade) {
        throw new IllegalArgumentException(
            "document " + document + " has two grades for topic " + columns.get(0));
      }
    }
  }
}
