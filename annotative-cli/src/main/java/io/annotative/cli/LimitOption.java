package io.annotative.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands that print every row unless they are told otherwise. */
final class LimitOption {
  @Option(names = "--limit", paramLabel = "N", description = "Print at most N rows.")
  @Nullable Long given;

  long rows() {
    return given == null ? Long.MAX_VALUE : given;
  }

  void check() {
    UsageException.requireNotNegative("--limit", given);
  }
}
