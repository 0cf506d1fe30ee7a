package io.annotative.cli.internal.flags;

import org.jspecify.annotations.Nullable;

/** A command that was called wrongly. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }

  public static void requireNotNegative(String flag, @Nullable Number number) {
    if (number != null && number.longValue() < 0) {
      throw new UsageException(flag + " cannot be negative");
    }
  }

  public static int requirePositive(String flag, int number) {
    if (number < 1) {
      throw new UsageException(flag + " must be at least 1");
    }
    return number;
  }
}
