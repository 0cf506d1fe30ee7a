package io.annotative.cli;

import io.annotative.cli.internal.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private static Run reported(IOException cause) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
    int status = Failures.report(new UncheckedIOException(cause), terminal, false);
    return new Run(status, "", err.toString(StandardCharsets.UTF_8));
  }

  @Test
  void anUnknownFormatVersionIsDamageOrAnotherRelease() {
    reported(new IndexFormatTooNewException("_0.si", 9, 0, 1))
        .failsWith(1, "corrupt", "newer release", "_0.si");
    reported(new IndexFormatTooOldException("_0.si", -1, 0, 1))
        .failsWith(1, "corrupt", "too old", "_0.si");
  }
}
