package io.annotative.documents.internal.office;

import io.annotative.Value;
import io.annotative.documents.internal.office.NumberFormats.Cell;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rows of one sheet that hold something, as they are stored: without their gaps. */
final class SheetRows {
  private static final int MAX_COLUMNS = 16_384;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Cell EMPTY = new Cell("", Value.NONE);

  private final Part part;
  private final List<String> strings;
  private final NumberFormats formats;

  /** The current row's number, and its cells by their columns from 0. */
  long number;

  final NavigableMap<Integer, Cell> cells = new TreeMap<>();

  /** How many formulas so far have no stored result. */
  long uncomputed;

  SheetRows(Part part, List<String> strings, NumberFormats formats) {
    this.part = part;
    this.strings = strings;
    this.formats = formats;
  }

  boolean next() throws InputFault {
    cells.clear();
    while (cells.isEmpty() && part.nextWithin(0)) {
      if (part.depth() == 3 && part.name().equals("row")) {
        String stated = part.attribute("r");
        number = Math.max(number + 1, stated == null ? 0 : part.number(stated));
        readRow();
      }
    }
    return !cells.isEmpty();
  }

  private void readRow() throws InputFault {
    int column = -1;
    for (int depth = part.depth(); part.nextChild(depth); ) {
      if (part.name().equals("c")) {
        column = columnOf(part.attribute("r", ""), column + 1);
        Cell cell = readCell();
        if (!cell.text().isBlank()) {
          cells.put(column, cell);
        }
      }
    }
  }

  private int columnOf(String reference, int otherwise) throws InputFault {
    int column = 0;
    for (int at = 0; at < reference.length() && column <= MAX_COLUMNS; at++) {
      char letter = Character.toUpperCase(reference.charAt(at));
      column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
    }
    column = column == 0 ? otherwise : column - 1;
    if (column >= MAX_COLUMNS) {
      throw part.damaged("a cell lies past the limit of " + MAX_COLUMNS + " columns");
    }
    return column;
  }

  private Cell readCell() throws InputFault {
    String type = part.attribute("t", "n");
    int style = part.number(part.attribute("s", "0"));
    String stored = "";
    boolean formula = false;
    for (int depth = part.depth(); part.nextChild(depth); ) {
      switch (part.name()) {
        case "v" -> stored = unescape(part.text()).strip();
        case "is" -> stored = readString(part);
        case "f" -> formula = true;
        default -> {}
      }
    }
    if (stored.isEmpty()) {
      uncomputed += formula && !type.equals("str") ? 1 : 0;
      return EMPTY;
    }
    try {
      return switch (type) {
        case "n" -> formats.cell(stored, style);
        case "s" -> new Cell(strings.get(part.number(stored)), Value.NONE);
        case "b" -> new Cell(stored.matches("1|true") ? "true" : "false", Value.NONE);
        case "d" -> date(stored);
        default -> new Cell(stored, Value.NONE);
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw part.damaged("a cell of row " + number + " holds " + Source.quote(stored));
    }
  }

  private static Cell date(String iso) {
    try {
      return Cell.of(
          iso.contains("T")
              ? LocalDateTime.parse(iso, DateTimeFormatter.ISO_DATE_TIME)
                  .truncatedTo(ChronoUnit.SECONDS)
              : LocalDate.parse(iso).atStartOfDay());
    } catch (DateTimeException | IllegalArgumentException e) {
      return new Cell(iso, Value.NONE);
    }
  }

  /** Reads the runs of a string, without the readings that are printed above Japanese. */
  static String readString(Part part) throws InputFault {
    StringBuilder text = new StringBuilder();
    for (int depth = part.depth(); part.nextWithin(depth); ) {
      if (part.name().equals("t")) {
        text.append(part.text());
      } else if (part.name().equals("rPh")) {
        part.text();
      }
    }
    return unescape(text.toString()).strip();
  }

  /** Undoes the escapes of characters that XML cannot hold, and gives lines one kind of end. */
  static String unescape(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
        .replace("\r\n", "\n");
  }
}
