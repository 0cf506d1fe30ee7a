package io.annotative.cli;

import org.jspecify.annotations.Nullable;

/** A command that was called wrongly. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }

  static void requireNotNegative(String flag, @Nullable Number number) {
    if (number != null && number.longValue() < 0) {
      throw new UsageException(flag + " cannot be negative");
    }
  }

  static int requirePositive(String flag, int number) {
    if (number < 1) {
      throw new UsageException(flag + " must be at least 1");
    }
    return number;
  }
}
