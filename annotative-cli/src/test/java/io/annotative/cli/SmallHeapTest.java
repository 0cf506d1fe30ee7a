package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallHeapTest {
  @TempDir Path folder;

  private static String array(int length) {
    return "{\"a\":[" + "1,".repeat(length - 1) + "7]}\n";
  }

  @ParameterizedTest
  @ValueSource(strings = {"--again", "--lucene"})
  void halfAMillionNumbersFitIn256Megabytes(String kind) throws Exception {
    Path file = Files.writeString(folder.resolve("a.json"), array(500_000));
    Path index = folder.resolve("index");
    Forked.withHeap(256, folder, "add", index, file, kind).output();
    assertThat(Run.of("query", index, ":a:[499999]: > 6", "--count").output()).isEqualTo("1\n");
  }

  @Test
  void aRecordThatCannotFitIsABadOneWithAStatedLimit() throws Exception {
    Path file = Files.writeString(folder.resolve("a.jsonl"), array(500_000) + array(3));
    Path index = folder.resolve("index");
    Forked.withHeap(64, folder, "add", index, file)
        .failsWith(1, "a.jsonl:1: the record has more than", "the limit");
    assertThat(Forked.withHeap(64, folder, "add", index, file, "--skip-bad").output())
        .isEqualTo("Added 1 record from 1 source; skipped 1 bad record.\n");
  }

  @Test
  void aMillionHitsStream() throws Exception {
    Path index = folder.resolve("index");
    Run.withInput(("{\"t\":\"" + "a ".repeat(100) + "\"}\n").repeat(10_000), "add", index, "-")
        .output();
    assertThat(
            Forked.withHeap(24, folder, "query", index, "a", "--output", "csv")
                .output()
                .lines()
                .count())
        .isEqualTo(1_000_001);
  }
}
