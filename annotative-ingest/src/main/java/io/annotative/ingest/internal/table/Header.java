package io.annotative.ingest.internal.table;

import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table's header.
 *
 * @param names the columns' names; one is empty where the header gives none
 * @param lastLine the last line that is not data, or 0
 */
record Header(List<String> names, long lastLine) {
  /** The most rows of titles and export details that are looked for above a header. */
  private static final int MAX_PREAMBLE = 30;

  private static final Pattern MISSING = Pattern.compile("(?i)n/?a|nan|null|none|[-?]|#.*");
  private static final Pattern YEAR = Pattern.compile("(1[89]|2[01])\\d\\d");

  /** Finds the header among the first rows, of which at least one is not blank. */
  static Header find(Source source, List<Rows.Row> sample) throws InputFault {
    List<String> given = source.settings().columns.stream().map(Header::clean).toList();
    List<Rows.Row> rows = sample.stream().filter(row -> !row.isBlank()).toList();
    Rows.Row first = rows.get(0);
    if (source.settings().headerLine > 0) {
      return given.isEmpty() ? of(source, first) : new Header(given, lastLineOf(first));
    }
    if (!given.isEmpty()) {
      boolean repeated = first.cells().stream().map(Header::clean).toList().equals(given);
      return new Header(given, repeated ? lastLineOf(first) : 0);
    }
    int index = skipPreamble(rows);
    Rows.Row header = rows.get(index);
    checkPlausible(source, header, rows.subList(index + 1, rows.size()), index > 0);
    if (index > 0) {
      source.note(
          header.line(),
          "taken as the header, leaving out what is above it, from "
              + Source.quote(first.lines().get(0).text())
              + " on; if that is wrong, "
              + Advice.HEADER_LINE);
    } else if (standsApart(rows, 0) && !hasNumbers(rows.get(1))) {
      source.note(
          header.line(),
          "taken as the header; if it is a title, "
              + Advice.HEADER_ON_LINE
              + " "
              + rows.get(1).line());
    }
    return of(source, header);
  }

  private static Header of(Source source, Rows.Row row) throws InputFault {
    if (row.isBroken()) {
      throw source.bad(row.line(), TableReader.BROKEN_QUOTES);
    }
    return new Header(row.cells().stream().map(Header::clean).toList(), lastLineOf(row));
  }

  private static String clean(String name) {
    return name.replace('\u00A0', ' ').strip();
  }

  private static long lastLineOf(Rows.Row row) {
    return row.line() + row.lines().size() - 1;
  }

  /** Passes titles, which have one cell, and blocks of narrow rows that a blank row sets off. */
  private static int skipPreamble(List<Rows.Row> rows) {
    int width = Delimiters.usualWidth(rows);
    int extent =
        rows.stream()
            .filter(row -> row.cells().size() == width)
            .mapToInt(Rows.Row::extent)
            .max()
            .orElse(0);
    int header = 0;
    for (int i = 0; i + 1 < rows.size() && i < MAX_PREAMBLE; i++) {
      Rows.Row row = rows.get(i);
      Rows.Row next = rows.get(i + 1);
      boolean comment = row.lines().get(0).text().startsWith("#");
      // A comma makes a title wider, so it is known by the names that head numbers below it.
      boolean aboveNames =
          (comment || row.cells().size() < width)
              && next.cells().size() == width
              && headsNumbers(next, rows.subList(i + 2, rows.size()));
      if (row.extent() >= extent && !aboveNames) {
        break;
      }
      boolean title = row.extent() == 1 || comment || aboveNames;
      boolean setOff = next.line() > lastLineOf(row) + 1 && next.extent() >= extent;
      if ((title && i == header) || (setOff && !hasNumbers(next))) {
        header = i + 1;
      }
    }
    return header == 0 && headsNumbersBelowTitle(rows) ? 1 : header;
  }

  /** Knows a title that is as wide as the table by the row of names between it and the numbers. */
  private static boolean headsNumbersBelowTitle(List<Rows.Row> rows) {
    return standsApart(rows, 0) && headsNumbers(rows.get(1), rows.subList(2, rows.size()));
  }

  /** Tells whether a row has a name in every cell, and one of them is above a column of numbers. */
  private static boolean headsNumbers(Rows.Row row, List<Rows.Row> below) {
    List<String> names = row.cells();
    return !hasNumbers(row)
        && names.stream().noneMatch(name -> name.isBlank() || MISSING.matcher(name).matches())
        && IntStream.range(0, names.size())
            .anyMatch(i -> !isNumber(names.get(i)) && mostly(column(below, i), Header::isNumber));
  }

  /** Tells whether a blank row follows this row, and not the next. */
  private static boolean standsApart(List<Rows.Row> rows, int index) {
    return index + 2 < rows.size()
        && rows.get(index + 1).line() > lastLineOf(rows.get(index)) + 1
        && rows.get(index + 2).line() == lastLineOf(rows.get(index + 1)) + 1;
  }

  /** Returns the cells of a column that hold something. */
  private static List<String> column(List<Rows.Row> rows, int index) {
    return rows.stream()
        .filter(row -> row.extent() > index && !row.cells().get(index).isBlank())
        .map(row -> row.cells().get(index))
        .toList();
  }

  private static void checkPlausible(
      Source source, Rows.Row header, List<Rows.Row> below, boolean afterTitle) throws InputFault {
    if (looksLikeData(header, below)) {
      throw source.bad(
          header.line(),
          "this row looks like data, not like a header; "
              + Advice.NAME_COLUMNS
              + ","
              + " or confirm the header "
              + Advice.CONFIRM_HEADER
              + " "
              + header.line()
              + (afterTitle ? ", or " + Advice.DELIMITER + " if it was split wrongly" : ""));
    }
    if (!below.isEmpty() && leavesGaps(header, below.get(0)) && !hasNumbers(below.get(0))) {
      throw source.bad(
          header.line(),
          "this row leaves columns unnamed that line "
              + below.get(0).line()
              + " seems to name; say which is the header "
              + Advice.WHICH_HEADER);
    }
  }

  /** Only the first column goes unnamed as a matter of course: it holds the rows' labels. */
  private static boolean leavesGaps(Rows.Row header, Rows.Row next) {
    return IntStream.range(1, Math.min(header.cells().size(), next.cells().size()))
        .anyMatch(i -> header.cells().get(i).isBlank() && !next.cells().get(i).isBlank());
  }

  /** Tells whether no column of numbers is headed by a name, a year or its own position. */
  private static boolean looksLikeData(Rows.Row header, List<Rows.Row> below) {
    List<String> names = header.cells();
    boolean positions =
        names.size() > 1
            && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("" + i));
    boolean numbers = false;
    for (int i = 0; i < names.size() && !positions; i++) {
      List<String> cells = column(below, i);
      String name = names.get(i);
      if (name.isBlank() || (!below.isEmpty() && !mostly(cells, Header::isNumber))) {
        continue;
      }
      if (isNumber(name)) {
        numbers |= !isYear(name) || mostly(cells, Header::isYear);
      } else if (!cells.isEmpty()) {
        return false;
      }
    }
    return numbers;
  }

  private static boolean mostly(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  private static boolean hasNumbers(Rows.Row row) {
    return row.cells().stream().anyMatch(cell -> isNumber(cell) && !isYear(cell));
  }

  private static boolean isNumber(String cell) {
    return Numeral.of(cell) != null;
  }

  private static boolean isYear(String cell) {
    return YEAR.matcher(cell).matches();
  }
}
