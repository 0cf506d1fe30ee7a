package io.annotative.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void showsABarOnlyWhileTheExtentIsKnown() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal unwatched =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
    try (Progress progress = Progress.start(unwatched, "adding")) {
      progress.at(5, 0);
      assertThat(progress.line()).matches("\\d+ s  adding");
      progress.at(1, 4);
      assertThat(progress.line()).matches("\\[#{6}-{18}] 25%  \\d+ s  adding");
      progress.at(9, 4);
      assertThat(progress.line()).contains("#] 100%");
    }
    assertThat(err.size()).isZero();
  }
}
