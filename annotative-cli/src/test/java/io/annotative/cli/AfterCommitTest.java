package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.cli.internal.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command's status says whether its work is committed, whatever fails afterwards. */
class AfterCommitTest {
  @TempDir Path folder;

  private Path records(String name, int count) throws IOException {
    java.util.Random random = new java.util.Random(count);
    StringBuilder lines = new StringBuilder();
    for (int n = 0; n < count; n++) {
      lines.append(
          "{\"n\":%d,\"t\":\"w%d w%d\"}\n"
              .formatted(n, random.nextInt(1 << 20), random.nextInt(1 << 20)));
    }
    return Files.writeString(folder.resolve(name), lines);
  }

  private static long count(Path index, String query) {
    return Long.parseLong(Run.of("query", index, query, "--count").output().strip());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMergeThatFindsTheDiskFullIsAWarning() throws Exception {
    Path index = folder.resolve("index");
    Run.of("add", index, records("a.jsonl", 20_000)).output();
    Run erase = Forked.withFileLimit(200, folder, "erase", index, ": CONTAINING :n: < 10000");
    assertThat(erase.output()).isEqualTo("Erased 10000 hits.\n");
    assertThat(erase.err()).contains("the changes are committed, but merging");
    Forked.withFileLimit(200, folder, "add", index, records("b.jsonl", 1)).output();
    assertThat(count(index, ":")).isEqualTo(10_001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--again", "--lucene"})
  @EnabledOnOs(OS.LINUX)
  void anAdditionThatFindsTheDiskFullAddsNothing(String kind) throws Exception {
    Path index = folder.resolve("index");
    Run.of("add", index, records("a.jsonl", 3), kind).output();
    // A store's log has room for this commit, but not to grow ahead of it.
    Path more = records("b.jsonl", kind.equals("--lucene") ? 20_000 : 5);
    Run.of("compact", index).output();
    Forked.withFileLimit(40, folder, "add", index, more).failsWith(1, "File too large");
    assertThat(count(index, ":")).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--again", "--lucene"})
  void aSummaryThatCannotBePrintedIsAWarning(String kind) throws IOException {
    Path index = folder.resolve("index");
    withFullOutput("add", index, records("a.jsonl", 3), kind);
    withFullOutput("annotate", index, "query", ":t:", "--as", "<t>");
    withFullOutput("annotate", index, "terms");
    withFullOutput("annotate", index, "terms", "--delete");
    withFullOutput("erase", index, ": CONTAINING :n: < 1");
    withFullOutput("compact", index);
    assertThat(count(index, "<t>")).isEqualTo(2);
  }

  private static void withFullOutput(Object... args) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), full, err);
    int status = Main.run(terminal, Stream.of(args).map(Object::toString).toArray(String[]::new));
    assertThat(err.toString(UTF_8)).contains("the changes are committed", "No space left");
    assertThat(status).isZero();
  }
}
