package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After erase and compact, no name and no file holds the text. */
class ErasedTextTest {
  private static final String SECRET = "zqxjkvw";

  @TempDir Path folder;

  private Path add(String json, boolean lucene) throws IOException {
    Path index = folder.resolve("index");
    Path file = Files.writeString(folder.resolve("a.jsonl"), json);
    (lucene ? Run.of("add", index, file, "--lucene") : Run.of("add", index, file)).output();
    return index;
  }

  private static void eraseAndCompact(Path index, String query) throws IOException {
    assertThat(Run.of("features", index, "--limit", 1000).output()).contains(SECRET);
    Run.of("erase", index, query).output();
    Run.of("compact", index).output();
    assertThat(Run.of("features", index, "--limit", 1000).output()).doesNotContain(SECRET);
    try (Stream<Path> files = Files.list(index)) {
      for (Path file : files.toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
            .as("%s", file)
            .doesNotContain(SECRET);
      }
    }
    Run.of("check", index).output();
  }

  @Test
  void aRankingModelLosesTheErasedWordAndKeepsTheOthers() throws IOException {
    Path index =
        add(
            "{\"id\":\"n1\",\"text\":\"the cities hide "
                + SECRET
                + " today\"}\n{\"id\":\"n2\",\"text\":\"other cities\"}\n",
            false);
    Run.of("annotate", index, "terms", "--content", ":text:", "--id", ":id:").output();
    eraseAndCompact(index, SECRET);
    Run search = Run.of("search", index, "city today");
    assertThat(search.output()).contains("n1", "n2");
    assertThat(search.err()).contains("changed");
    assertThat(Run.of("search", index, SECRET).out()).doesNotContain("n1");
  }

  @Test
  void aRankingModelLosesAnErasedId() throws IOException {
    Path index = add("{\"text\":\"tide\",\"id\":\"" + SECRET + "\"}\n", false);
    Run.of("annotate", index, "terms", "--id", ":id:").output();
    eraseAndCompact(index, SECRET);
    assertThat(Run.of("search", index, "tide").output()).contains("tide").doesNotContain(SECRET);
  }

  @Test
  void anErasedKeyLeavesItsPaths() throws IOException {
    Path index = add("{\"users\":{\"" + SECRET + "\":{\"age\":3},\"bob\":{\"age\":4}}}\n", false);
    eraseAndCompact(index, SECRET);
    assertThat(Run.of("query", index, "age:", "--count").output()).isEqualTo("2\n");
  }

  @Test
  void theEdgesOfAnErasedNodeGoAndTheOthersStay() throws IOException {
    Path index =
        add(
            "{\"name\":\""
                + SECRET
                + "\",\"knows\":\"bob\"}\n{\"name\":\"bob\",\"knows\":\"bob\"}\n",
            false);
    Run.of(
            "annotate",
            index,
            "edges",
            "--source",
            ":knows:",
            "--target",
            ":name:",
            "--as",
            "friend")
        .output();
    eraseAndCompact(index, ": CONTAINING " + SECRET);
    assertThat(Run.of("query", index, "friend=bob", "--count").output()).isEqualTo("1\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soDoThoseInALuceneIndex(boolean compactedBefore) throws IOException {
    Path index =
        add(
            "{\"name\":\""
                + SECRET
                + "\",\"knows\":\"bob\"}\n{\"name\":\"bob\",\"knows\":\"bob\"}\n",
            true);
    Run.of(
            "annotate",
            index,
            "edges",
            "--source",
            ":knows:",
            "--target",
            ":name:",
            "--as",
            "friend")
        .output();
    if (compactedBefore) {
      Run.of("compact", index).output();
    }
    eraseAndCompact(index, ": CONTAINING " + SECRET);
    assertThat(Run.of("query", index, "friend=bob", "--count").output()).isEqualTo("1\n");
  }
}
