package io.annotative.cli;

import io.annotative.bridge.LuceneExport;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Print the records; JSON and rows come as JSON Lines.")
final class ExportCommand extends IndexCommand {
  @Option(
      names = "--lucene",
      paramLabel = "DIR",
      description = "Write a store, with its annotations, as a new Lucene index instead.")
  @Nullable Path lucene;

  ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    Index index = Indexes.at(directory);
    if (lucene != null) {
      if (!(index instanceof StoreKind)) {
        throw new UsageException(directory + " is a Lucene index already; copy it with backup");
      }
      toLucene(lucene);
      return 0;
    }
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

  private void toLucene(Path target) throws IOException {
    LuceneExport export;
    try (Snapshot snapshot = Snapshot.open(directory);
        Progress progress = Progress.start(terminal, "exporting")) {
      export = LuceneExport.write(snapshot, target);
    }
    if (export.leftOut() > 0) {
      terminal.warn(
          "left out for reaching over a gap or the end of a record: "
              + Counts.of(export.leftOut(), "annotation"));
    }
    terminal.println("Exported " + Counts.of(export.documents(), "record") + ".");
  }
}
