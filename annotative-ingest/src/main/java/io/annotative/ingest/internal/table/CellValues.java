package io.annotative.ingest.internal.table;

import io.annotative.Value;
import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives a table's cells their values. A number such as 1,234 is read as the other numbers of its
 * column are, else as those of the table are; if they do not settle it, it is refused.
 */
final class CellValues {
  private static final int POINT = 1;
  private static final int COMMA = 2;

  private final Source source;
  private final char delimiter;
  private final List<String> names;
  private final List<Column> columns;
  private int tableMarks;

  private static final class Column {
    /** The decimal marks that its cells have proved. */
    int marks;

    /** The mark with which an ambiguous cell has been read, and that cell's line. */
    char assumed;

    long assumedLine;
    long numbers;
    long others;
    long firstOtherLine;
    String firstOther = "";
    boolean textual;
  }

  /** Learns from {@code sample}, the first rows of data. */
  CellValues(Source source, char delimiter, List<String> names, List<Rows.Row> sample) {
    this.source = source;
    this.delimiter = delimiter;
    this.names = names;
    this.columns = Stream.generate(Column::new).limit(names.size()).toList();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      int surplus = 0;
      for (Rows.Row row : sample) {
        String cell = i < row.cells().size() ? row.cells().get(i) : "";
        Numeral numeral = Numeral.of(cell);
        surplus += numeral != null ? 1 : cell.isBlank() ? 0 : -1;
        if (numeral != null && !row.stated(i).isPresent()) {
          column.marks |= bit(numeral.provenMark());
        }
      }
      column.textual = surplus < 0;
      tableMarks |= column.textual ? 0 : column.marks;
    }
  }

  Value of(Rows.Row row, int index) throws InputFault {
    if (row.stated(index).isPresent()) {
      columns.get(index).numbers++;
      return row.stated(index);
    }
    String cell = row.cells().get(index);
    long line = row.line();
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return Value.of(cell.equalsIgnoreCase("true") ? 1 : 0);
    }
    Column column = columns.get(index);
    Numeral numeral = Numeral.of(cell);
    Value value = numeral == null ? Value.NONE : read(numeral, column, cell, line);
    if (value.isPresent()) {
      column.numbers++;
    } else if (!cell.isBlank() && column.others++ == 0) {
      column.firstOther = cell;
      column.firstOtherLine = line;
    }
    return value;
  }

  private Value read(Numeral numeral, Column column, String cell, long line) throws InputFault {
    if (source.settings().decimalMark != 0) {
      return numeral.with(source.settings().decimalMark);
    }
    if (!numeral.isAmbiguous()) {
      char proven = numeral.provenMark();
      if (proven != 0 && column.assumed != 0 && proven != column.assumed && !column.textual) {
        throw source.bad(
            line,
            Source.quote(cell)
                + " has another decimal mark than line "
                + column.assumedLine
                + " was read with; say which is right "
                + Advice.EITHER_DECIMAL_MARK);
      }
      column.marks |= bit(proven);
      return numeral.with(proven);
    }
    char mark = column.assumed != 0 ? column.assumed : settle(column, cell, line);
    if (mark != 0) {
      column.assumedLine = column.assumed == 0 ? line : column.assumedLine;
      column.assumed = mark;
      return numeral.with(mark);
    } else if (column.textual) {
      return Value.NONE;
    }
    throw source.bad(
        line,
        Source.quote(cell)
            + " could be "
            + numeral.withPoint()
            + " or "
            + numeral.withComma()
            + "; say which "
            + Advice.EITHER_DECIMAL_MARK);
  }

  /** Returns the decimal mark for an ambiguous cell, or 0 if nothing settles it. */
  private char settle(Column column, String cell, long line) {
    if (column.marks != 0) {
      return mark(column.marks);
    }
    // Between commas, "1,2" in another column is as likely a list as a number.
    if (tableMarks != 0) {
      return delimiter != ',' ? mark(tableMarks) : (tableMarks & POINT) != 0 ? '.' : 0;
    }
    // Spreadsheets write semicolons where the comma is the decimal mark, but others write them too.
    if (cell.indexOf(',') < 0) {
      return delimiter == ';' ? 0 : '.';
    }
    if (delimiter != ',') {
      return 0;
    }
    source.note(
        line,
        "the comma in "
            + Source.quote(cell)
            + " is read as marking thousands; if it is a decimal comma, "
            + Advice.DECIMAL_COMMA);
    return '.';
  }

  /** Points out the cells that statistics will pass over in columns of numbers. */
  void noteStrays() {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.others > 0 && column.numbers >= column.others) {
        source.note(
            column.firstOtherLine,
            Source.quote(column.firstOther)
                + " in column "
                + Source.quote(names.get(i))
                + " is not a number, so it has no value"
                + (column.others > 1 ? "; nor have " + (column.others - 1) + " more" : ""));
      }
    }
  }

  private static int bit(char mark) {
    return mark == '.' ? POINT : mark == ',' ? COMMA : 0;
  }

  private static char mark(int bits) {
    return bits == POINT ? '.' : bits == COMMA ? ',' : 0;
  }
}
