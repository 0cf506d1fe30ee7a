package io.annotative.ingest.internal.table;

import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV and the sheets of a workbook. Each row is a record. */
public final class TableReader {
  static final String BROKEN_QUOTES =
      "a quoted cell is never closed, or text follows its closing quotation mark";

  // The delimiter, the header and the decimal mark are learnt from this much of the file.
  private static final int SAMPLE_LINES = 2000;
  private static final int SAMPLE_CHARACTERS = 1 << 20;

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\\s]*");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|summe?|gesamt");

  private final Source source;
  private final Function<Lines.Line, InputFault> undecodable;
  private final Header header;
  private final List<RowRecord.Column> columns = new ArrayList<>();
  private final CellValues values;
  private final RowRecord record;

  /** The cells that every row must have: those up to the last column with a name. */
  private final int required;

  private interface RowSupply {
    Rows.@Nullable Row next() throws IOException;
  }

  private TableReader(
      Source source,
      Function<Lines.Line, InputFault> undecodable,
      char delimiter,
      List<Rows.Row> sample,
      JsonPaths paths)
      throws InputFault {
    this.source = source;
    this.undecodable = undecodable;
    this.record = new RowRecord(source);
    this.header = Header.find(source, sample);
    List<String> names = new ArrayList<>();
    int named = 0;
    JsonPaths.Node root = paths.root();
    for (String given : header.names()) {
      String name = given.isEmpty() ? "column" + (names.size() + 1) : given;
      names.add(name);
      named = given.isEmpty() ? named : names.size();
      columns.add(RowRecord.Column.of(root, name));
    }
    this.required = named;
    List<Rows.Row> data = sample.stream().filter(row -> row.line() > header.lastLine()).toList();
    this.values = new CellValues(source, delimiter, names, data);
  }

  /** Reads a table. With {@code tabs}, its format says that they are the delimiter. */
  public static void read(Source source, Decoded text, boolean tabs, JsonPaths paths)
      throws IOException {
    Lines lines = new Lines(source, text);
    char delimiter = source.settings().delimiter;
    Lines.Line line = lines.next();
    Matcher sep = SEP_LINE.matcher(line == null ? "" : line.text());
    if (sep.matches()) {
      delimiter = delimiter != 0 ? delimiter : sep.group(1).charAt(0);
      line = lines.next();
    }
    while (line != null
        && (line.number() < source.settings().headerLine || line.text().isBlank())) {
      line = lines.next();
    }
    List<Lines.Line> sample = new ArrayList<>();
    for (long size = 0; line != null; line = lines.next()) {
      sample.add(line);
      size += line.text().length();
      if (sample.size() == SAMPLE_LINES || (size > SAMPLE_CHARACTERS && sample.size() > 2)) {
        break;
      }
    }
    lines.putBack(sample);
    delimiter = delimiter != 0 ? delimiter : Delimiters.detect(source, sample, tabs);
    List<Rows.Row> rows = Rows.of(sample, delimiter);
    if (!rows.stream().allMatch(Rows.Row::isBlank)) {
      new TableReader(source, lines::undecodable, delimiter, rows, paths)
          .readRows(new Rows(lines, delimiter)::next);
    } else if (line != null) {
      throw source.bad(
          0, "no header is among the first " + SAMPLE_LINES + " lines; " + Advice.HEADER_LINE);
    }
  }

  /** Reads a sheet as if it had been saved with commas between its cells. */
  public static void read(Source source, Sheet sheet, JsonPaths paths) throws IOException {
    List<Rows.Row> sample = new ArrayList<>();
    boolean hasRows = false;
    for (long size = 0;
        sample.size() < SAMPLE_LINES && (size <= SAMPLE_CHARACTERS || sample.size() <= 2); ) {
      Rows.Row row = rowOf(sheet.next());
      if (row == null) {
        break;
      }
      hasRows = true;
      if (row.line() >= source.settings().headerLine) {
        sample.add(row);
        size += row.lines().get(0).text().length();
      }
    }
    if (!sample.isEmpty()) {
      Iterator<Rows.Row> seen = sample.iterator();
      new TableReader(
              source, line -> source.bad(line.number(), "this is not text"), ',', sample, paths)
          .readRows(() -> seen.hasNext() ? seen.next() : rowOf(sheet.next()));
    } else if (hasRows) {
      source.note(0, "ends above the header's line, and is left out");
    }
  }

  private static Rows.@Nullable Row rowOf(Sheet.@Nullable Cells cells) {
    if (cells == null) {
      return null;
    }
    Lines.Line line = new Lines.Line(cells.number(), String.join(",", cells.texts()), false);
    return new Rows.Row(List.of(line), cells.texts(), cells.values());
  }

  private void readRows(RowSupply rows) throws IOException {
    Rows.Row last = null;
    for (Rows.Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() <= header.lastLine()) {
        if (row.line() + row.lines().size() > header.lastLine()) {
          checkDecoded(row);
        }
      } else if (columns.size() > 1 && row.cells().equals(header.names())) {
        source.note(row.line(), "this row repeats the header, and is left out");
      } else if (!row.isBlank()) {
        try {
          check(row);
          copy(row);
        } catch (InputFault e) {
          source.reject(e);
          continue;
        }
        source.add(row.line());
        last = row;
      }
    }
    values.noteStrays();
    if (last != null && TOTAL.matcher(last.cells().get(0)).matches()) {
      source.note(last.line(), "the last row looks like totals; it is added like any other");
    }
  }

  private void checkDecoded(Rows.Row row) throws InputFault {
    for (Lines.Line line : row.lines()) {
      if (line.undecodable()) {
        throw undecodable.apply(line);
      }
    }
  }

  private void check(Rows.Row row) throws InputFault {
    checkDecoded(row);
    if (row.isBroken()) {
      throw source.bad(row.line(), BROKEN_QUOTES);
    }
    int cells = row.cells().size();
    if (cells < required || row.extent() > columns.size()) {
      throw source.bad(
          row.line(),
          "this row has "
              + (cells == 1 ? "1 cell" : cells + " cells")
              + (header.lastLine() == 0
                  ? ", but " + Advice.NAMED_COLUMNS + " " + required
                  : ", but the header on line "
                      + header.lastLine()
                      + " has "
                      + required
                      + "; if the row is sound, "
                      + Advice.DELIMITER_AND_HEADER));
    }
  }

  private void copy(Rows.Row row) throws InputFault {
    record.begin();
    int cells = Math.max(required, row.extent());
    for (int i = 0; i < cells; i++) {
      record.cell(columns.get(i), row.cells().get(i), values.of(row, i));
    }
    record.end();
  }
}
