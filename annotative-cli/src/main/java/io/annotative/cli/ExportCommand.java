package io.annotative.cli;

import io.annotative.cli.output.Progress;
import io.annotative.cli.output.Terminal;
import io.annotative.store.Snapshot;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Print the records; JSON and rows come as JSON Lines.")
final class ExportCommand extends IndexCommand {
  ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    Index index = Indexes.at(directory);
    long pieces;
    try (Progress progress = terminal.width() > 0 ? null : Progress.start(terminal, "exporting")) {
      pieces = index.export(terminal.verbatim());
    }
    if (pieces > 0) {
      terminal.flush();
      terminal.warn(
          "partly erased records came out as %s, cut at %s, which may not be valid JSON or XML"
              .formatted(Counts.of(pieces, "piece"), Snapshot.GAP));
    }
    return 0;
  }
}
