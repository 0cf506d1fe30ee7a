package io.annotative.cli.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;

/** Standard output cannot be written. */
public final class OutputException extends UncheckedIOException {
  OutputException(IOException cause) {
    super(new IOException("cannot write the output: " + cause.getMessage(), cause));
  }

  /** Tells whether the reader has left, as {@code head} does, which is no fault. */
  public boolean isClosedPipe() {
    return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
  }
}
