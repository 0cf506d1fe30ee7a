package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class SearchCommandTest {
  @Parameter boolean lucene;
  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void addRecords() {
    index = folder.resolve("index");
    Run.withInput(
            """
            {"id": "a", "year": 1, "text": "Tides rise. Tides fall.", "vector": {"sea": 0.5}}
            {"id": "b", "year": 2, "text": "The moon is far. It pulls a tide.", "vector": {"sea": 1.25}}
            {"id": "c", "year": 2, "text": "Nothing.", "vector": {}}
            """,
            "add",
            index,
            "-",
            "--lucene=" + lucene)
        .output();
  }

  private Run terms(String... flags) {
    return Run.of(Stream.concat(Stream.of("annotate", index, "terms"), Stream.of(flags)).toArray());
  }

  private Run search(String... args) {
    return Run.of(
        Stream.concat(Stream.of("search", index, "--output", "jsonl"), Stream.of(args)).toArray());
  }

  private String ids(String... args) {
    return search(args).output().replaceAll("\\{\"id\": ?\"(\\w+)\".*\n", "$1");
  }

  @Test
  void aModelIsBroughtUpToDateWithoutItsFlags() {
    assertThat(terms("--content", ":text:", "--id", ":id:").output())
        .isEqualTo("Annotated 3 units.\n");
    Run.withInput("{\"id\": \"d\", \"text\": \"tide\"}", "add", index, "-", "--again").output();
    assertThat(search("tide").err()).contains("left out", "annotate INDEX terms");
    assertThat(terms().output()).isEqualTo("Annotated 1 unit.\n");
    assertThat(search("tide").err()).isEmpty();
    assertThat(ids("tide")).isEqualTo("adb");
    Run.of("erase", index, ": CONTAINING rise").output();
    assertThat(ids("tide", "--hits", "1")).isEqualTo("d");
    terms("--stemmer", "none").failsWith(1, "use another name, or delete it first");
    terms("--delete").output();
    search("tide").failsWith(1, "annotate INDEX terms");
  }

  @Test
  void impactsKeepTheirFractionsAndShowTheText() {
    terms("--impacts", "--id", ":id:", "--name", "learned").output();
    assertThat(search("{\"sea\": 0.5}", "--name", "learned", "--hits", "1").output())
        .containsPattern("\"score\": ?0.625,")
        .containsPattern("\"snippet\": ?\"The moon is far. It pulls a tide.\"");
  }

  @Test
  void aFilterHoldsForEveryFusedModel() {
    terms("--content", ":text:", "--id", ":id:").output();
    Run.of("annotate", index, "sentences", "--in", ":text:").output();
    terms("--unit", "<s>", "--name", "sentences").output();
    assertThat(ids("tide", "--name", "terms", "--name", "sentences")).isEqualTo("ab");
    assertThat(ids("tide", "--where", ":year: = 2")).isEqualTo("b");
    assertThat(
            search("tide", "--name", "terms", "--name", "sentences", "--where", ":year: = 2")
                .output())
        .contains("" + (float) (2.0 / 61))
        .hasLineCount(1);
  }

  @Test
  void aModelRemembersItsLanguage() {
    Run.withInput("{\"id\": \"d\", \"text\": \"Книги\"}", "add", index, "-", "--again").output();
    terms("--language", "Russian", "--id", ":id:").output();
    assertThat(ids("книгами")).isEqualTo("d");
    Run.withInput("{\"id\": \"e\", \"text\": \"книга\"}", "add", index, "-", "--again").output();
    assertThat(terms().output()).isEqualTo("Annotated 1 unit.\n");
    assertThat(ids("книгами")).isEqualTo("de");
    terms("--language", "ru", "--id", ":id:").output();
    terms("--language", "de", "--id", ":id:").failsWith(1, "russian", "german");
    terms("--language", "klingon").failsWith(2, "--language", "klingon", "german (de)");
    terms("--language", "de", "--stemmer", "none").failsWith(2, "--stemmer");
    terms("--language", "de", "--impacts").failsWith(2, "--language");
  }

  @Test
  void wrongUsageIsNamed() {
    terms("--unit", "(").failsWith(2, "--unit");
    terms("--name", "a b").failsWith(2, "--name");
    terms("--impacts", "--stemmer", "none").failsWith(2, "--stemmer");
    assertThat(terms("--unit", "<nothing>").err()).contains("no feature <nothing>");
    search("tide", "--hits", "0").failsWith(2, "--hits");
    search("tide", "--name", "other").failsWith(1, "--name other");
    index = folder.resolve("absent");
    search("tide").failsWith(1, "no index");
  }

  @Test
  void coversNeedNoModelAndTakeOnesUnitsIfItIsThere() {
    assertThat(ids("--cover", "--id", ":id:", "the moon and tides")).isEqualTo("ba");
    assertThat(ids("--cover-query", "--id", ":id:", "tide*")).isEqualTo("ab");
    assertThat(ids("--cover-query", "--id", ":id:", "--where", ":year: = 2", "tide*"))
        .isEqualTo("b");
    assertThat(ids("--cover", "--id", ":id:", "sea")).isEqualTo("ab");
    terms("--content", ":text:", "--id", ":id:").output();
    assertThat(ids("--cover", "sea")).isEmpty();
    assertThat(search("--cover-query", "--cutoff", "3", "far AND tide").output()).contains("0.6");
    search("--cover", "--rm3", "tide").failsWith(2, "--rm3");
    search("--unit", ":", "tide").failsWith(2, "--cover");
    search("--cover", "--name", "other", "tide").failsWith(1, "other");
  }

  @Test
  void queryLikelihoodAndRocchioChangeTheScores() {
    terms("--content", ":text:", "--id", ":id:").output();
    // The term is 2 of the unit's 4 terms, and 3 of all 9: ln(1 + 2 / (5 * 0.4)) + ln(5 / 9).
    assertThat(search("--mu", "5", "tide").output()).contains("0.10536");
    assertThat(search("--rocchio", "tide tide").output()).isEqualTo(search("tide").output());
    search("--qld", "--k1", "1", "tide").failsWith(2, "only one");
    search("--mu", "0", "tide").failsWith(2, "--mu");
  }
}
