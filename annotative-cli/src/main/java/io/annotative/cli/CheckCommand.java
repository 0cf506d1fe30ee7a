package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.store.CheckReport;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Verify every file of an index.")
final class CheckCommand extends IndexCommand {
  CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    CheckReport report;
    try (Progress progress = Progress.start(terminal, "checking")) {
      report = Indexes.at(directory).check();
    }
    for (CheckReport.Problem problem : report.problems()) {
      terminal.warn(directory.resolve(problem.file()) + " is damaged: " + problem.fault());
    }
    if (!report.isClean()) {
      return Failures.BAD_INPUT;
    }
    terminal.println("No damage in " + Counts.of(report.segments(), "segment") + ".");
    return 0;
  }
}
