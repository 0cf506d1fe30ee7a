package io.annotative.cli.internal.output;

import java.io.IOException;
import java.util.List;

/** Rows on their way to standard output. */
public interface Report {
  /** Starts a report. A table is cut to {@code width} columns, unless that is 0. */
  static Report open(Style style, List<Column> columns, Terminal terminal, int width)
      throws IOException {
    return switch (style) {
      case TABLE -> new TableReport(columns, terminal, width);
      case JSONL -> new JsonReport(columns, terminal);
      case CSV -> new CsvReport(columns, terminal);
    };
  }

  /** Adds a row, with a cell for each column. */
  void row(List<Object> cells) throws IOException;

  /** Prints whatever is held back. More rows may follow. */
  void flush() throws IOException;
}
