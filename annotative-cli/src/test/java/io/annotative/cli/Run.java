package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.cli.internal.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/** What a command did. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    return withInput(new byte[0], args);
  }

  static Run withInput(String input, Object... args) {
    return withInput(input.getBytes(UTF_8), args);
  }

  static Run withInput(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err);
    int status = Main.run(terminal, Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the output of a command that must have succeeded. */
  String output() {
    assertThat(status).as(err).isZero();
    return out;
  }

  void failsWith(int expected, String... message) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).contains(message).doesNotContain("\tat ");
    assertThat(err.lines()).hasSizeLessThanOrEqualTo(2);
  }
}
