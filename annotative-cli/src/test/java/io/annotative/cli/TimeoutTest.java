package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.annotative.cli.internal.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeoutTest {
  private static final String INSTANT = "0.000000001";

  @TempDir Path folder;

  private Path index(String kind, String text) {
    Path index = folder.resolve("index");
    Run.withInput(text, "add", index, "-", "--format", "text", kind).output();
    return index;
  }

  @ParameterizedTest
  @ValueSource(strings = {"--again", "--lucene"})
  void anExpiredQueryOrSearchFailsAndSaysSo(String kind) {
    Path index = index(kind, "tea and milk");
    Run.of("annotate", index, "terms").output();
    for (String command : List.of("query", "search")) {
      Run.of(command, index, "tea", "--timeout", INSTANT)
          .failsWith(1, "timed out after " + INSTANT + " s", "--timeout");
      assertThat(Run.of(command, index, "tea", "--timeout", "1e30").output())
          .isEqualTo(Run.of(command, index, "tea").output());
      for (String wrong : List.of("0", "-1", "NaN", "soon")) {
        Run.of(command, index, "tea", "--timeout", wrong).failsWith(2, "--timeout");
      }
    }
    Run.withInput("\ntea\n", "query", index, "-", "--timeout", INSTANT)
        .failsWith(1, "line 2: the query timed out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--again", "--lucene"})
  void aQueryThatIsUnderWayIsStopped(String kind) {
    // Each of the 200,000 windows has 100,000 words, which would take hours to read and group.
    Path index = index(kind, "tea ".repeat(300_000));
    Run.of("query", index, "#100000 IN :", "--group", "--timeout", "0.3")
        .failsWith(1, "timed out after 0.3 s");
  }

  @Test
  void aCollectionsLuceneIndexTakesATimeoutToo() throws IOException {
    Path input =
        Files.writeString(folder.resolve("a.jsonl"), "{\"id\":\"d1\",\"contents\":\"tea\"}");
    Path index = folder.resolve("index");
    Run.of(
            "IndexCollection",
            "-collection",
            "JsonCollection",
            "-input",
            input,
            "-index",
            index,
            "-engine",
            "lucene")
        .output();
    assertThat(Run.of("search", index, "tea", "--timeout", "600").output()).contains("d1");
    Run.of("search", index, "tea", "--timeout", INSTANT).failsWith(1, "timed out");
  }

  @Test
  void eachLineOfStandardInputHasTheWholeTime() {
    Path index = index("--again", "tea and milk");
    InputStream slow =
        new ByteArrayInputStream("tea\nand\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            if (pos == 4) {
              assertThatCode(() -> Thread.sleep(2100)).doesNotThrowAnyException();
            }
            return super.read(into, offset, 1);
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        new Terminal(slow, out, out), "query", index.toString(), "-", "--count", "--timeout", "2");
    assertThat(out.toString(UTF_8)).isEqualTo("1\n1\n");
  }
}
