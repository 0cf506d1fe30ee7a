package io.annotative.cli.internal.admin;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy an index, even while it is being written.")
public final class BackupCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "TARGET", description = "An empty or missing directory.")
  Path target = Path.of("");

  public BackupCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    try (IndexService service = IndexService.at(directory);
        Progress progress = Progress.start(terminal, "copying")) {
      service.backup(target);
      terminal.setCommitted(true);
    }
    terminal.println("Copied " + directory + " to " + target + ".");
    return 0;
  }
}
