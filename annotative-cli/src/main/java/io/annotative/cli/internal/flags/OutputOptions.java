package io.annotative.cli.internal.flags;

import io.annotative.cli.internal.output.Column;
import io.annotative.cli.internal.output.Report;
import io.annotative.cli.internal.output.Style;
import io.annotative.cli.internal.output.Terminal;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that prints rows. */
public final class OutputOptions {
  @Option(names = "--output", paramLabel = "STYLE", description = "table (default), jsonl or csv.")
  Style style = Style.TABLE;

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Cut a table to N columns; 0 cuts nothing. Default: the terminal's width.")
  @Nullable Integer width;

  public boolean isJson() {
    return style == Style.JSONL;
  }

  public boolean isTable() {
    return style == Style.TABLE;
  }

  public void check() {
    UsageException.requireNotNegative("--width", width);
  }

  public Report open(Terminal terminal, List<Column> columns) throws IOException {
    return Report.open(style, columns, terminal, width == null ? terminal.width() : width);
  }
}
