package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.service.IndexService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpkeepCommandsTest {
  private static final String FIRST = "{\"z\":1.50,\"a\":[1E2,-0],\"z\":\"é \\\"x\\\"\"}\n";
  private static final String SECOND = "{\"z\":2,\"note\":\"a secret plan\"}\n";
  private static final String THIRD = "[null,{}]\n";

  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void nameTheIndex() {
    index = folder.resolve("ix");
  }

  private void add(boolean lucene) {
    Run.withInput(FIRST + SECOND + THIRD, "add", index, "-", "--lucene=" + lucene).output();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void erasedRecordsStayGoneThroughCompactionAndBackup(boolean lucene) {
    add(lucene);
    assertThat(Run.of("export", index).output()).isEqualTo(FIRST + SECOND + THIRD);
    assertThat(Run.of("erase", index, ": CONTAINING secret").output()).isEqualTo("Erased 1 hit.\n");
    String hits = Run.of("query", index, ":").output();
    Run.of("compact", index).output();
    Path copy = folder.resolve("copy");
    Run.of("backup", index, copy).output();
    Run.of("backup", index, copy).failsWith(1, "copy");
    assertThat(Run.of("check", copy).output()).startsWith("No damage");
    assertThat(Run.of("export", copy).output()).isEqualTo(FIRST + THIRD);
    assertThat(Run.of("query", copy, ":").output()).isEqualTo(hits);
    assertThat(Run.of("info", copy, "--output", "jsonl").output())
        .contains(lucene ? "\"lucene\"" : "\"store\"", "\"records\":2,", "\"segments\":1,");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void checkNamesTheDamagedFileAndBackupRefusesIt(boolean lucene) throws IOException {
    add(lucene);
    Path largest;
    try (Stream<Path> files = Files.list(index)) {
      largest = files.max(Comparator.comparingLong(file -> file.toFile().length())).orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(largest);
    bytes[bytes.length / 2] ^= 4;
    Files.write(largest, bytes);
    Run.of("check", index).failsWith(1, largest.getFileName().toString());
    Run.of("backup", index, folder.resolve("copy")).failsWith(1, "corrupt");
    Run.of("query", folder.resolve("copy"), ":").failsWith(1, "no index");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondWriterIsToldSoAndReadersGoOn(boolean lucene) throws IOException {
    add(lucene);
    try (IndexService holder = IndexService.at(index)) {
      holder.lock();
      Run.of("erase", index, ":").failsWith(1, "another", "try again");
      Run.of("compact", index).failsWith(1, "another", "try again");
      Run.of("check", index).output();
      Run.of("backup", index, folder.resolve("copy")).output();
      assertThat(Run.of("query", index, ":", "--count").output()).isEqualTo("3\n");
    }
  }

  @Test
  void aStoreErasesPartOfARecordOrOnlyAFeature() {
    add(false);
    Run.of("erase", index, "secret").output();
    Run export = Run.of("export", index);
    assertThat(export.output()).contains("[erased]", "plan").doesNotContain("secret");
    assertThat(export.err()).contains("2 pieces");
    assertThat(Run.of("erase", index, ": CONTAINING plan", "--feature", ":z:").output())
        .isEqualTo("Deleted 1 annotation.\n");
    assertThat(Run.of("query", index, ":z:", "--count").output()).isEqualTo("2\n");
    assertThat(Run.of("query", index, "z:", "--count").output()).isEqualTo("3\n");
  }

  @Test
  void aLuceneIndexRefusesToErasePartOfARecord() {
    add(true);
    Run.of("erase", index, "secret").failsWith(1, "whole records", ": CONTAINING");
    assertThat(Run.of("export", index).output()).contains("secret");
  }

  @Test
  void noCommandButAddMakesAnIndex() {
    for (String command : List.of("info", "check", "compact", "export")) {
      Run.of(command, index).failsWith(1, "no index");
    }
    Run.of("erase", index, "x").failsWith(1, "no index");
    Run.of("annotate", index, "query", "x", "--as", "<x>").failsWith(1, "no index");
    assertThat(index).doesNotExist();
  }

  @Test
  void aPartlyErasedStringIsStillDecoded() {
    Run.withInput("{\"a\":\"x \\\"b\\\" c x d\"}{\"a\":\"e x\"}{\"a\":\"x\"}", "add", index, "-")
        .output();
    Run.of("erase", index, "x").output();
    assertThat(Run.of("query", index, ":a:", "--output", "csv").output())
        .contains(",\"[erased] b\"\" c [erased] d\"", ",e [erased]", ",[erased]");
  }

  @Test
  void theRecordsOwnFeatureCannotBeDeleted() {
    add(false);
    Run.of("erase", index, ":", "--feature", ":").failsWith(2, "records");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void replacingADirectoryDropsTheFilesThatLeftIt(boolean lucene) throws IOException {
    Path notes = Files.createDirectory(folder.resolve("notes"));
    Files.writeString(notes.resolve("a.txt"), "one");
    Path gone = Files.writeString(notes.resolve("b.txt"), "two");
    Run.of("add", index, notes, "--lucene=" + lucene).output();
    Files.delete(gone);
    Run.of("add", index, notes, "--replace").output();
    assertThat(Run.of("export", index).output()).isEqualTo("one\n");
  }

  @Test
  void bothFilesOfABratPairAreOneRecord() throws IOException {
    Path text = Files.writeString(folder.resolve("x.txt"), "Ahab");
    Path spans = Files.writeString(folder.resolve("x.ann"), "T1\tPER 0 4\tAhab\n");
    assertThat(Run.of("add", index, spans, text).output()).startsWith("Added 1 record ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNamedQueryKeepsItsNestedHitsWhenRunTwice(boolean lucene) {
    Run.withInput("<d>a<d><d>b</d></d><d>c</d></d>", "add", index, "-", "--lucene=" + lucene)
        .output();
    for (int round = 0; round < 2; round++) {
      assertThat(Run.of("annotate", index, "query", "<d>", "--as", "<e>").output())
          .contains("4 hits");
      assertThat(Run.of("query", index, "<e>").output())
          .isEqualTo(Run.of("query", index, "<d>").output());
      Run.of("compact", index).output();
    }
  }
}
