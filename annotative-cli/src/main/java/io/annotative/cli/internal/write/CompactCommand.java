package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Terminal;
import picocli.CommandLine.Command;

@Command(name = "compact", description = "Merge an index, and reclaim what was erased.")
public final class CompactCommand extends IndexCommand {
  public CompactCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    try (Writing writing = new Writing(terminal, directory, "compacting")) {
      writing.committed(writing.service.compact());
    }
    terminal.println("Compacted " + directory + ".");
    return 0;
  }
}
