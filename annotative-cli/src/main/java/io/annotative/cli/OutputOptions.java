package io.annotative.cli;

import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Style;
import io.annotative.cli.internal.output.Terminal;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that prints rows. */
final class OutputOptions {
  @Option(names = "--output", paramLabel = "STYLE", description = "table (default), jsonl or csv.")
  Style style = Style.TABLE;

  @Option(names = "--limit", paramLabel = "N", description = "Print at most N rows.")
  @Nullable Long limit;

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Cut a table to N columns; 0 cuts nothing. Default: the terminal's width.")
  @Nullable Integer width;

  long limit() {
    return limit == null ? Long.MAX_VALUE : limit;
  }

  void check() {
    UsageException.requireNotNegative("--limit", limit);
    UsageException.requireNotNegative("--width", width == null ? null : width.longValue());
  }

  Report open(Terminal terminal, List<Column> columns) throws IOException {
    return Report.open(style, columns, terminal, width == null ? terminal.width() : width);
  }
}
