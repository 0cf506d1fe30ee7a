package io.annotative.cli.internal.admin;

import io.annotative.cli.internal.output.Terminal;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.")
public final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Supplier<CommandLine> parser;

  public CompletionCommand(Terminal terminal, Supplier<CommandLine> parser) {
    this.parser = parser;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.print(AutoComplete.bash("annotative", parser.get()));
    return 0;
  }
}
