package io.annotative.cli.internal.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands that print every row unless they are told otherwise. */
public final class LimitOption {
  @Option(names = "--limit", paramLabel = "N", description = "Print at most N rows.")
  public @Nullable Long given;

  public long rows() {
    return given == null ? Long.MAX_VALUE : given;
  }

  public void check() {
    UsageException.requireNotNegative("--limit", given);
  }
}
