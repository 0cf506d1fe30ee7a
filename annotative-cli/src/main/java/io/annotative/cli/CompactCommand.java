package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "compact", description = "Merge an index, and reclaim what was erased.")
final class CompactCommand extends IndexCommand {
  CompactCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    try (Progress progress = Progress.start(terminal, "compacting")) {
      Indexes.at(directory).compact();
    }
    terminal.println("Compacted " + directory + ".");
    return 0;
  }
}
