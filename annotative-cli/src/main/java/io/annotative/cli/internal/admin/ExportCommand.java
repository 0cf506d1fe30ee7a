package io.annotative.cli.internal.admin;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.service.ReadSession;
import io.annotative.service.result.Warning;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Print the records; JSON and rows come as JSON Lines.")
public final class ExportCommand extends IndexCommand {
  @Option(
      names = "--lucene",
      paramLabel = "DIR",
      description = "Write a store, with its annotations, as a new Lucene index instead.")
  @Nullable Path lucene;

  public ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    try (IndexService service = IndexService.at(directory);
        ReadSession session = service.read()) {
      if (lucene == null) {
        toOutput(session);
      } else {
        toLucene(session, lucene);
      }
    }
    return 0;
  }

  private void toOutput(ReadSession session) {
    List<Warning> warnings;
    try (Progress progress = terminal.width() > 0 ? null : Progress.start(terminal, "exporting")) {
      warnings = session.export(terminal.verbatim());
    }
    terminal.flush();
    warnings.forEach(terminal::warn);
  }

  private void toLucene(ReadSession session, Path target) {
    long records;
    try (Progress progress = Progress.start(terminal, "exporting")) {
      records = terminal.heed(session.exportToLucene(target));
      terminal.setCommitted(true);
    }
    terminal.println("Exported " + Counts.of(records, "record") + ".");
  }
}
