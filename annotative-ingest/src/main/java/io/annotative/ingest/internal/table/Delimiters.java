package io.annotative.ingest.internal.table;

import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the character between a table's cells: the one that splits most rows alike. */
public final class Delimiters {
  public static final List<Character> CANDIDATES = List.of('\t', ',', ';', '|');

  private static final int SAMPLE_LINES = 200;

  private Delimiters() {}

  private record Fit(char delimiter, long rows, int width) {}

  static char detect(Source source, List<Lines.Line> sample, boolean tabs) throws IOException {
    List<Lines.Line> lines = sample.subList(0, Math.min(sample.size(), SAMPLE_LINES));
    int named = source.settings().columns.size();
    boolean hasTabs = lines.stream().anyMatch(line -> line.text().indexOf('\t') >= 0);
    if (named == 1 || (tabs && (hasTabs || named > 0))) {
      return tabs ? '\t' : ',';
    }
    List<Fit> fits = new ArrayList<>();
    for (char delimiter : CANDIDATES) {
      List<Rows.Row> rows =
          Rows.of(lines, delimiter).stream().filter(row -> !row.isBlank()).toList();
      int width = named > 0 ? named : usualWidth(rows);
      long fitting = rows.stream().filter(row -> row.cells().size() == width).count();
      boolean splitsFirst = !rows.isEmpty() && rows.get(0).cells().size() > 1;
      // A first row that stays whole is a title, or else heads one column whose cells hold lists.
      boolean belowTitle = !tabs && delimiter != '|' && fitting > 1 && 3 * fitting > rows.size();
      if (width > 1 && fitting > 0 && (splitsFirst || belowTitle)) {
        fits.add(new Fit(delimiter, fitting, width));
      } else if (splitsFirst) {
        fits.add(new Fit(delimiter, 0, width));
      }
    }
    Comparator<Fit> better = Comparator.comparingLong(Fit::rows).thenComparingInt(Fit::width);
    fits.sort(better.reversed());
    if (fits.isEmpty()) {
      return tabs ? '\t' : ',';
    }
    Fit best = fits.get(0);
    if (best.delimiter() != '\t' && fits.size() > 1 && better.compare(best, fits.get(1)) == 0) {
      throw source.bad(
          lines.get(0).number(),
          "both '"
              + best.delimiter()
              + "' and '"
              + fits.get(1).delimiter()
              + "' could separate the cells; say which "
              + Advice.WHICH_DELIMITER);
    }
    return best.delimiter();
  }

  /**
   * Returns the width that holds most cells, not counting one row of each, which may be a freak.
   */
  static int usualWidth(List<Rows.Row> rows) {
    Map<Integer, Long> counts =
        rows.stream().collect(Collectors.groupingBy(r -> r.cells().size(), Collectors.counting()));
    Comparator<Map.Entry<Integer, Long>> byCells =
        Comparator.comparingLong(count -> count.getKey() * (count.getValue() - 1));
    return counts.entrySet().stream()
        .max(byCells.thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
