package io.annotative.ingest.internal.table;

import io.annotative.Value;
import io.annotative.ingest.internal.io.LineSupply;
import io.annotative.ingest.internal.io.Lines;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Parses lines into a table's rows, and goes on at the next line after a row that is broken. */
final class Rows {
  private final LineSupply supply;
  private final CSVFormat format;
  private final char delimiter;
  private final Feed feed = new Feed();
  private @Nullable Iterator<CSVRecord> records;

  /**
   * A row.
   *
   * @param lines the lines that it is written on
   * @param cells its cells, without quotes or the spaces around them; none if its quotes are broken
   * @param stated the values that a sheet states for its cells; empty for a file of text
   */
  record Row(List<Lines.Line> lines, List<String> cells, List<Value> stated) {
    Row(List<Lines.Line> lines, List<String> cells) {
      this(lines, cells, List.of());
    }

    Value stated(int index) {
      return index < stated.size() ? stated.get(index) : Value.NONE;
    }

    long line() {
      return lines.get(0).number();
    }

    boolean isBroken() {
      return cells.isEmpty();
    }

    /** Returns the number of cells up to the last that holds something. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && cells.get(extent - 1).isBlank()) {
        extent--;
      }
      return extent;
    }

    boolean isBlank() {
      return !isBroken() && extent() == 0;
    }
  }

  Rows(LineSupply supply, char delimiter) {
    this.supply = supply;
    this.delimiter = delimiter;
    this.format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
  }

  /** Returns all the rows of a sample. */
  static List<Row> of(List<Lines.Line> sample, char delimiter) throws IOException {
    Deque<Lines.Line> left = new ArrayDeque<>(sample);
    LineSupply supply =
        new LineSupply() {
          @Override
          public Lines.@Nullable Line next() {
            return left.pollFirst();
          }

          @Override
          public void putBack(List<Lines.Line> lines) {
            for (int i = lines.size() - 1; i >= 0; i--) {
              left.addFirst(lines.get(i));
            }
          }
        };
    Rows rows = new Rows(supply, delimiter);
    List<Row> all = new ArrayList<>();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      all.add(row);
    }
    return all;
  }

  /** Returns the next row, or null after the last. */
  @Nullable Row next() throws IOException {
    if (records == null) {
      records = format.parse(feed).iterator();
    }
    feed.startRow();
    List<String> cells;
    try {
      if (!records.hasNext()) {
        return null;
      }
      cells = Arrays.asList(records.next().values());
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException)) {
        throw e.getCause();
      }
      return firstLineOnly(List.copyOf(feed.lines));
    }
    List<Lines.Line> lines = List.copyOf(feed.lines);
    return delimiter == '\t' && areWholeRows(lines, cells.size())
        ? firstLineOnly(lines)
        : new Row(lines, cells);
  }

  /** Tells whether two quotation marks, in a file that never quotes, have joined several rows. */
  private static boolean areWholeRows(List<Lines.Line> lines, int joinedWidth) {
    if (lines.size() == 1) {
      return false;
    }
    int width = splitAtTabs(lines.get(0)).size();
    return width > 1
        && width >= Math.min(joinedWidth, splitAtTabs(lines.get(lines.size() - 1)).size())
        && lines.stream().allMatch(l -> l.text().isBlank() || splitAtTabs(l).size() == width);
  }

  /** Gives up on quotes. Many files with tabs do not use them, so there they are text. */
  private Row firstLineOnly(List<Lines.Line> lines) {
    supply.putBack(lines.subList(1, lines.size()));
    records = null;
    feed.rest = CharBuffer.allocate(0);
    return new Row(lines.subList(0, 1), delimiter == '\t' ? splitAtTabs(lines.get(0)) : List.of());
  }

  private static List<String> splitAtTabs(Lines.Line line) {
    return Arrays.stream(line.text().split("\t", -1)).map(String::strip).toList();
  }

  /** Hands the parser one line at a time, so that it never reads past the row that it returns. */
  private final class Feed extends Reader {
    final List<Lines.Line> lines = new ArrayList<>();
    CharBuffer rest = CharBuffer.allocate(0);
    private long rowLength;

    void startRow() {
      lines.clear();
      rowLength = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (!rest.hasRemaining()) {
        Lines.Line line = rowLength > Lines.MAX_LENGTH ? null : supply.next();
        if (line == null) {
          return -1;
        }
        lines.add(line);
        rest = CharBuffer.wrap((line.text() + "\n").toCharArray());
        rowLength += rest.length();
      }
      int taken = Math.min(length, rest.remaining());
      rest.get(into, offset, taken);
      return taken;
    }

    @Override
    public void close() {}
  }
}
