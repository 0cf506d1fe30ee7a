package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy an index, even while it is being written.")
final class BackupCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "TARGET", description = "An empty or missing directory.")
  Path target = Path.of("");

  BackupCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    try (Progress progress = Progress.start(terminal, "copying")) {
      Indexes.at(directory).backup(target);
    }
    terminal.println("Copied " + directory + " to " + target + ".");
    return 0;
  }
}
