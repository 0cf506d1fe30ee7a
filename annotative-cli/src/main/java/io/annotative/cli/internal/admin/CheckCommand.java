package io.annotative.cli.internal.admin;

import io.annotative.cli.internal.flags.IndexCommand;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.ExitStatus;
import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.service.IndexService;
import io.annotative.store.CheckReport;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Verify every file of an index.")
public final class CheckCommand extends IndexCommand {
  public CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    CheckReport report;
    try (IndexService service = IndexService.at(directory);
        Progress progress = Progress.start(terminal, "checking")) {
      report = service.check();
    }
    for (CheckReport.Problem problem : report.problems()) {
      terminal.warn(directory.resolve(problem.file()) + " is damaged: " + problem.fault());
    }
    if (!report.isClean()) {
      return ExitStatus.BAD_INPUT;
    }
    terminal.println("No damage in " + Counts.of(report.segments(), "segment") + ".");
    return 0;
  }
}
