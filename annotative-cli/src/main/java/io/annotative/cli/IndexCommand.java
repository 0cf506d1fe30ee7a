package io.annotative.cli;

import io.annotative.cli.internal.output.Terminal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Parameters;

/** A command whose first argument is an index that exists. */
abstract class IndexCommand implements Callable<Integer> {
  final Terminal terminal;

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's directory.")
  Path directory = Path.of("");

  IndexCommand(Terminal terminal) {
    this.terminal = terminal;
  }
}
