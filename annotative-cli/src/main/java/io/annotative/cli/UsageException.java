package io.annotative.cli;

import org.jspecify.annotations.Nullable;

/** A command that was called wrongly. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }

  static void requireNotNegative(String flag, @Nullable Long number) {
    if (number != null && number < 0) {
      throw new UsageException(flag + " cannot be negative");
    }
  }
}
