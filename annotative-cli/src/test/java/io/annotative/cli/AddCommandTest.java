package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddCommandTest {
  @TempDir Path folder;
  private Path index;
  private Path good;

  @BeforeEach
  void writeAFile() throws IOException {
    index = folder.resolve("ix");
    good = Files.writeString(folder.resolve("good.jsonl"), "{\"a\": 1}\n{\"a\": 2}\n");
  }

  private String count(String query) {
    return Run.of("query", index, query, "--count").output().strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lucene", "--lucene=false"})
  void aBadFileAddsNothingOfThatCommand(String kind) throws IOException {
    Path other = Files.writeString(folder.resolve("other.jsonl"), "{\"a\": 3}\n");
    Path bad =
        Files.writeString(folder.resolve("bad.jsonl"), "{\"a\": 4}\n{\"a\": ]\n{\"a\": 5}\n");
    Run.of("add", index, bad, kind).failsWith(1, "bad.jsonl:2");
    assertThat(index).doesNotExist();
    Run.of("query", index, ":").failsWith(1, "no index");
    assertThat(Run.of("add", index, good, kind).output()).contains("2 records");
    Run.of("add", index, other, bad).failsWith(1, "bad.jsonl:2");
    Run.of("add", index, other, folder.resolve("absent.json")).failsWith(1, "absent.json");
    assertThat(count(":")).isEqualTo("2");

    Run skipping = Run.of("add", index, bad, "--skip-bad");
    assertThat(skipping.output()).contains("skipped 1 bad record");
    assertThat(skipping.err()).contains("bad.jsonl:2");
    assertThat(count(":")).isEqualTo("4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lucene", "--lucene=false"})
  void aSourceThatIsThereIsRefusedReplacedOrRepeated(String kind) throws IOException {
    Run.of("add", index, good, good, kind).failsWith(1, "twice");
    Run.of("add", index, good, kind).output();
    Run.of("add", index, good).failsWith(1, "--replace", "--again");
    Run.of("add", index, good, "--again").output();
    assertThat(count(":")).isEqualTo("4");

    Files.writeString(good, "{\"a\": ");
    Run.of("add", index, good, "--replace").failsWith(1, "good.jsonl");
    assertThat(count(":")).isEqualTo("4");
    Files.writeString(good, "{\"a\": 9}");
    Run.of("add", index, good, "--replace").output();
    assertThat(count(":")).isEqualTo("1");
    assertThat(count(":a: = 9")).isEqualTo("1");
  }

  @Test
  void standardInputIsReadInTheGivenFormatAndEncoding() {
    byte[] latin = "Zürich".getBytes(StandardCharsets.ISO_8859_1);
    Run.withInput(latin, "add", index, "-", "--lucene", "--format", "text", "--encoding", "latin1")
        .output();
    assertThat(count("ZÜRICH")).isEqualTo("1");
  }

  @Test
  void anIndexIsNeverMadeAmongOtherFiles() throws IOException {
    Path likeLucenes = Files.writeString(folder.resolve("_0.txt"), "mine");
    Run.of("add", folder, good, "--lucene").failsWith(1, "holds files");
    Run.of("add", good, good, "--lucene").failsWith(1, "is a file");
    assertThat(likeLucenes).hasContent("mine");
  }

  @Test
  void wrongFlagsAreRefusedBeforeAnIndexIsMade() {
    Run.of("add", index, good, "--lucene", "--format", "rtf").failsWith(2, "rtf", "jsonl");
    Run.of("add", index, good, "--lucene", "--encoding", "utf-9").failsWith(2, "utf-9");
    Run.of("add", index, good, "--lucene", "--replace", "--again").failsWith(2, "not both");
    Run.of("add", index, "--lucene").failsWith(2, "PATH");
    assertThat(index).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lucene", "--lucene=false"})
  void aValueTestOnStringsWarnsUntilTheyHaveAType(String kind) throws IOException {
    Path strings =
        Files.writeString(folder.resolve("s.jsonl"), "{\"a\": \"12\", \"on\": \"03/04/2015\"}");
    Run.of("add", index, good, strings, kind).output();
    assertThat(Run.of("query", index, ":a: > 5").err()).isEmpty();
    assertThat(Run.of("query", index, "(:a: CONTAINING 12) > 5 OR :on: > 1 OR :on: < 1").err())
        .hasLineCount(2)
        .contains(
            "no hit of :a: CONTAINING 12 has a value", "no hit of :on:", "--type PATH=number");
    Run.of("add", index, strings, "--replace", "--type", ":a:=text").failsWith(2, "PATH=number");
    Run.of("add", index, strings, "--replace", "--type", ":on:=date").failsWith(1, "--day-first");
    Run.of(
            "add",
            index,
            strings,
            "--replace",
            "--type",
            ":a:=number",
            "--type",
            "on=date",
            "--day-first")
        .output();
    assertThat(
            Run.of("query", index, ": CONTAINING :a: > 5 CONTAINING :on: = 2015-04-03", "--count"))
        .isEqualTo(new Run(0, "1\n", ""));
  }
}
