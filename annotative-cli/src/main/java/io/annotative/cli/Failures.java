package io.annotative.cli;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.ExitStatus;
import io.annotative.cli.internal.output.OutputException;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.cli.internal.output.Wording;
import io.annotative.service.result.Failure;
import java.io.PrintWriter;
import java.io.StringWriter;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into a line or two and an exit status. */
final class Failures {
  private Failures() {}

  static int report(Throwable failure, Terminal terminal, boolean debug) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutputException output && output.isClosedPipe()) {
        return 0;
      }
    }
    Failure known = Failure.of(failure).orElse(null);
    if (known != null) {
      known.warnings().forEach(terminal::warn);
    }
    String message = known != null ? Wording.of(known) : describe(failure);
    terminal.warn(
        terminal.isCommitted() ? "the changes are committed, but then: " + message : message);
    if (failure instanceof ParameterException usage) {
      terminal.printError(advice(usage));
    }
    if (debug) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(terminal::printError);
    }
    if (terminal.isCommitted()) {
      return 0; // Any other status would invite a retry, which adds the data twice.
    }
    return failure instanceof ParameterException
            || failure instanceof UsageException
            || (known != null && isWrongUsage(known))
        ? ExitStatus.WRONG_USAGE
        : ExitStatus.BAD_INPUT;
  }

  private static boolean isWrongUsage(Failure failure) {
    return switch (failure.kind()) {
      case INVALID_REQUEST, INVALID_QUERY, WRONG_KIND -> true;
      default -> false;
    };
  }

  private static String advice(ParameterException usage) {
    String command = usage.getCommandLine().getCommandSpec().qualifiedName();
    String help = "See " + command + " --help.";
    if (usage instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.getSuggestions().isEmpty()) {
        return "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? " + help;
      }
      if (!unmatched.isUnknownOption() && command.endsWith(" query")) {
        return "A query is one argument: put it in 'single quotes'.";
      }
    }
    if (usage instanceof MissingParameterException && command.endsWith(" annotate")) {
      return "The index comes first, as in annotate INDEX sentences. " + help;
    }
    return help;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more, as with JAVA_OPTS=-Xmx8g";
    }
    boolean speaksForItself =
        failure instanceof ParameterException || failure instanceof UsageException;
    String message = failure.getMessage();
    return speaksForItself && message != null ? message : failure + " (--debug shows where)";
  }
}
