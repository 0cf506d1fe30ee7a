package io.annotative.cli;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.output.OutputException;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.LockObtainFailedException;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into a line or two and an exit status. */
final class Failures {
  static final int BAD_INPUT = 1;
  static final int WRONG_USAGE = 2;

  private Failures() {}

  static int report(Throwable failure, Terminal terminal, boolean debug) {
    if (failure instanceof OutputException output && output.isClosedPipe()) {
      return 0;
    }
    terminal.warn(describe(failure));
    if (failure instanceof ParameterException usage) {
      terminal.printError(advice(usage));
    }
    if (debug) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(terminal::printError);
    }
    return failure instanceof ParameterException
            || failure instanceof UsageException
            || failure instanceof InvalidQueryException
        ? WRONG_USAGE
        : BAD_INPUT;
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
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CorruptIndexException) {
        return "the index is corrupt: " + cause.getMessage();
      }
      if (cause instanceof IndexFormatTooNewException) {
        return "the index is corrupt, or from a newer release: " + cause.getMessage();
      }
      if (cause instanceof IndexFormatTooOldException) {
        return "the index is corrupt, or from a release too old to read: " + cause.getMessage();
      }
      if (cause instanceof LockObtainFailedException) {
        return failure.getMessage() + "; try again when it has finished (queries work meanwhile)";
      }
    }
    if (failure instanceof UncheckedIOException unchecked) {
      return describe(requireNonNull(unchecked.getCause()));
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more, as with JAVA_OPTS=-Xmx8g";
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or directory";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    boolean speaksForItself =
        failure instanceof IOException
            || failure instanceof IllegalArgumentException
            || failure instanceof ParameterException
            || failure instanceof UsageException;
    String message = failure.getMessage();
    return speaksForItself && message != null ? message : failure + " (--debug shows where)";
  }
}
