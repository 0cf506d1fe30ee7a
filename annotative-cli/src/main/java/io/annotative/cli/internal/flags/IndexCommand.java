package io.annotative.cli.internal.flags;

import io.annotative.cli.internal.output.Terminal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Parameters;

/** A command whose first argument is an index that exists. */
public abstract class IndexCommand implements Callable<Integer> {
  public final Terminal terminal;

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's directory.")
  public Path directory = Path.of("");

  protected IndexCommand(Terminal terminal) {
    this.terminal = terminal;
  }
}
