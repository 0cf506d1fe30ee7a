package io.annotative.ingest.internal.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.annotative.Value;
import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.json.JsonRecord;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CSV and TSV. A row is stored as a flat JSON object, whose keys take no addresses. */
public final class TableReader {
  static final String BROKEN_QUOTES =
      "a quoted cell is never closed, or text follows its closing quotation mark";

  // The delimiter, the header and the decimal mark are learnt from this much of the file.
  private static final int SAMPLE_LINES = 2000;
  private static final int SAMPLE_CHARACTERS = 1 << 20;

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\\s]*");
  private static final Pattern BARE =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?|true|false");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|summe?|gesamt");

  private final Source source;
  private final Lines lines;
  private final Header header;
  private final List<Column> columns = new ArrayList<>();
  private final CellValues values;
  private final Matcher bare = BARE.matcher("");

  /** The cells that every row must have: those up to the last column with a name. */
  private final int required;

  private record Column(String storedKey, JsonPaths.Node path) {}

  private TableReader(
      Source source, Lines lines, char delimiter, List<Rows.Row> sample, JsonPaths paths)
      throws InputFault {
    this.source = source;
    this.lines = lines;
    this.header = Header.find(source, sample);
    List<String> names = new ArrayList<>();
    int named = 0;
    JsonPaths.Node root = paths.root();
    for (String given : header.names()) {
      String name = given.isEmpty() ? "column" + (names.size() + 1) : given;
      names.add(name);
      named = given.isEmpty() ? named : names.size();
      String key = new String(JsonStringEncoder.getInstance().quoteAsString(name));
      columns.add(new Column('"' + key + "\":", root.member(name)));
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
      new TableReader(source, lines, delimiter, rows, paths).readRows(new Rows(lines, delimiter));
    } else if (line != null) {
      throw source.bad(
          0, "no header is among the first " + SAMPLE_LINES + " lines; " + Advice.HEADER_LINE);
    }
  }

  private void readRows(Rows rows) throws IOException {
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
        throw lines.undecodable(line);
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
    AnnotatedText record = source.begin(Syntax.ROW);
    int cells = Math.max(required, row.extent());
    for (int i = 0; i < cells; i++) {
      Column column = columns.get(i);
      String cell = row.cells().get(i);
      Value value = values.of(i, cell, row.line());
      int start = record.appendMark(i == 0 ? '{' : ',').appendFiller(column.storedKey()).size();
      if (readsAsJson(cell, value)) {
        JsonRecord.appendLiteral(record, cell.toCharArray(), 0, cell.length());
      } else {
        record.appendMark('"').appendText(cell).appendMark('"');
      }
      record.annotate(column.path().feature, start, record.size() - 1, value);
      String anywhere = column.path().anywhere;
      if (anywhere != null) {
        record.annotate(anywhere, start, record.size() - 1, value);
      }
    }
    record.appendMark('}');
  }

  /** Tells whether a cell, left without quotes, means in JSON what it means in the table. */
  private boolean readsAsJson(String cell, Value value) {
    return value.isPresent()
        && (value.isDouble() || cell.indexOf('.') < 0)
        && bare.reset(cell).matches();
  }
}
