package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class PipelineCommandsTest {
  private static final String NOTES =
      """
      {"id": "a", "year": 2021, "text": "🧪 Is radium safe? (It glows.) Ask \\"Marie Curie\\".", "v": [1, 0, 0]}
      {"id": "b", "year": 2024, "text": "The ferry waits. Fog hides the ferry.", "v": [0, 1, 0]}
      {"id": "c", "year": 2024, "text": "Boats need lamps.", "v": [0.6, 0.8, 0]}
      """;

  @Parameter boolean lucene;
  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void addNotes() throws IOException {
    index = folder.resolve("index");
    Run.of(
            "add",
            index,
            Files.writeString(folder.resolve("notes.jsonl"), NOTES),
            "--lucene=" + lucene)
        .output();
  }

  private static Run on(Path index, String input, String command, String... args) {
    return Run.withInput(
        input, Stream.concat(Stream.of(command, index), Stream.of(args)).toArray());
  }

  private Run run(String command, String... args) {
    return on(index, "", command, args);
  }

  /** Returns one string member of each row that a command prints as JSON. */
  private List<String> column(String member, String command, String... args) {
    return column(
        member,
        run(
            command,
            Stream.concat(Stream.of(args), Stream.of("--output", "jsonl")).toArray(String[]::new)));
  }

  private static List<String> column(String member, Run run) {
    return Pattern.compile('"' + member + "\":\"((?:[^\"\\\\]|\\\\.)*)\"")
        .matcher(run.output())
        .results()
        .map(found -> found.group(1).replace("\\\"", "\""))
        .toList();
  }

  private void rankPassages() {
    run("annotate", "passages", "--in", ":text:", "--size", "1").output();
    run("annotate", "terms", "--unit", "<passage>", "--id", ":id:").output();
  }

  @Test
  void spansLandOnTheirCharactersInEitherUnit() {
    String span =
        "{\"id\": \"a\", \"start_char\": %d, \"end_char\": %d, \"label\": \"%s\", \"text\": \"Marie Curie\"}";
    String[] flags = {"spans", "-", "--in", ":text:", "--id", ":id:", "--offsets", "codepoints"};
    on(index, span.formatted(35, 46, "PERSON"), "annotate", flags).output();
    on(index, span.formatted(36, 47, "WRONG"), "annotate", flags).failsWith(1, "-:1:", "UTF-16");
    on(index, span.replace("\"a\"", "\"z\"").formatted(35, 46, "WRONG"), "annotate", flags)
        .failsWith(1, "no record");
    flags[7] = "utf16";
    on(index, span.formatted(36, 47, "NAME"), "annotate", flags).output();
    assertThat(column("text", "query", "<PERSON> IN <NAME>")).containsExactly("Marie Curie");
    on(index, span.formatted(35, 46, "WRONG"), "annotate", "file", "-")
        .failsWith(1, "annotate spans");
  }

  @Test
  void aModelFollowsPassagesThatAreCutAnew() {
    rankPassages();
    run("annotate", "passages", "--in", ":text:", "--size", "2", "--max-words", "2").output();
    assertThat(column("text", "query", "<passage> IN (: CONTAINING lamps)"))
        .containsExactly("Boats need", "lamps");
    assertThat(run("search", "lamps").err()).contains("left out");
    run("annotate", "terms").output();
    assertThat(column("text", "search", "lamps")).containsExactly("lamps");
  }

  @Test
  void resultsCanBeCited() {
    rankPassages();
    assertThat(column("quote", "search", "radium glows curie lamps"))
        .containsExactlyInAnyOrder(
            "Is radium safe?", "(It glows.)", "Ask \"Marie Curie\".", "Boats need lamps.");
    assertThat(column("source", "search", "lamps"))
        .singleElement()
        .asString()
        .endsWith("notes.jsonl");
    assertThat(column("id", "search", "ferry lamps", "--collapse", ":", "--hits", "2"))
        .containsExactlyInAnyOrder("b", "c");
    assertThat(column("before", "search", "fog", "--context", ":text:"))
        .singleElement()
        .asString()
        .contains("The ferry waits");
    assertThat(run("search", "fog", "--select", ":year:", "--output", "jsonl").output())
        .contains("\":year:\":[\"2024\"]");
    assertThat(on(index, "fog\n\nlamps\n", "search", "-", "--output", "csv").output())
        .contains("\n1,b,", "\n3,c,");
    assertThat(run("search", "fog", "--where", ":year: >= 2024").err())
        .contains("filter by : CONTAINING :year: >= 2024");
    assertThat(column("id", "search", "fog", "--where", ": CONTAINING :year: >= 2024"))
        .containsExactly("b");
  }

  @Test
  void aQuoteOfPlainTextReachesTheEndsOfItsRecord() {
    on(index, "“Lamps burn,” she said. Oil is dear!", "add", "-", "--format", "text").output();
    run("annotate", "sentences").output();
    run("annotate", "terms", "--unit", "<s>").output();
    assertThat(column("quote", "search", "burn oil"))
        .containsExactlyInAnyOrder("“Lamps burn,” she said.", "Oil is dear!");
  }

  @Test
  void vectorsAreSearchedFusedExportedAndDeleted() {
    rankPassages();
    run("annotate", "vectors", "--from", ":v:", "--id", ":id:").output();
    assertThat(column("id", "search", "--vector", "[0, 2, 0]")).containsExactly("b", "c", "a");
    assertThat(column("id", "search", "--vector", "[0, 2, 0]", "--where", "radium"))
        .containsExactly("a");
    assertThat(
            column(
                "id",
                "search",
                "lamps",
                "--vector",
                "[0, 2, 0]",
                "--name",
                "vectors",
                "--name",
                "terms"))
        .containsExactly("c", "b", "a");
    run("search", "--vector", "[0, 2]").failsWith(2, "2 numbers", "have 3");
    run("search", "--vector", "[0, NaN, 1]").failsWith(2, "item 2");
    run("search", "lamps", "--name", "vectors").failsWith(2, "give --vector");
    run("annotate", "terms", "--impacts", "--content", ":v:", "--name", "sparse")
        .failsWith(1, "dense vector");
    run("annotate", "vectors", "--from", ":text:", "--name", "wrong")
        .failsWith(1, "array of numbers");
    run("annotate", "vectors", "--model", "model.onnx", "--name", "wrong")
        .failsWith(2, "annotative-onnx");
    run("erase", ": CONTAINING lamps").output();
    Path copy = folder.resolve("copy");
    (lucene ? run("backup", copy.toString()) : run("export", "--lucene", copy.toString())).output();
    assertThat(
            column("id", on(copy, "", "search", "--vector", "[0.6, 0.8, 0]", "--output", "jsonl")))
        .containsExactly("b", "a");
    run("annotate", "vectors", "--delete").output();
    run("search", "--vector", "[0, 2, 0]").failsWith(2, "no vectors named");
  }

  @Test
  void aCollectionIsSearchedByEncodedTopicsAloneOrWithTerms() throws IOException {
    rankPassages();
    run("annotate", "vectors", "--from", ":v:", "--id", ":id:").output();
    Path topics =
        Files.writeString(
            folder.resolve("topics.jsonl"),
            "{\"id\": \"1\", \"title\": \"lamps\", \"vector\": [0, 1, 0]}");
    Path out = folder.resolve("run");
    for (String hybrid : List.of("-vectors.exact", "-bm25")) {
      Run.of(
              "SearchCollection",
              "-index",
              index,
              "-topics",
              topics,
              "-topicReader",
              "JsonString",
              "-output",
              out,
              "-vectors",
              "vectors",
              "-vectors.topics",
              topics,
              hybrid)
          .output();
      assertThat(Files.readString(out))
          .startsWith(hybrid.equals("-bm25") ? "1 Q0 c 1" : "1 Q0 b 1");
    }
  }

  @Test
  void aKeyMustTellTheRecordsApart() {
    on(index, "{\"id\": \"a\"}\n{\"id\": \"a\"}", "add", "-", "--key", ":id:")
        .failsWith(1, "an earlier record");
    on(index, "{\"name\": \"a\"}", "add", "-", "--key", ":id:").failsWith(1, "needs one hit");
    on(index, "{\"id\": \"a\"}", "add", "-", "--key", "id").failsWith(1, "is a word");
    assertThat(column("text", "query", ":id:")).containsExactly("a", "b", "c");
  }

  @Test
  void aFeatureThatIsDeletedEverywhereIsNotRefreshed() {
    run("annotate", "sentences", "--in", ":text:").output();
    assertThat(run("info").output()).contains("sentences (in :text:)");
    run("erase", ":", "--feature", "<s>").output();
    assertThat(run("annotate", "refresh").err()).contains("no annotator");
  }

  @Test
  void aRefreshLooksOnlyAtWhatChangedUnlessAnInputDid() {
    run("annotate", "query", "<place> IN :text:", "--as", "<seen>").output();
    rankPassages();
    on(index, "{\"id\": \"b\", \"text\": \"One sentence.\"}", "add", "-", "--key", ":id:").output();
    assertThat(run("annotate", "refresh").output()).isEqualTo("Annotated 2 spans.\n");
    assertThat(run("annotate", "refresh").output()).isEqualTo("Annotated 0 spans.\n");
    on(
            index,
            "{\"id\": \"c\", \"start_char\": 0, \"end_char\": 5, \"label\": \"place\"}",
            "annotate",
            "spans",
            "-",
            "--in",
            ":text:",
            "--id",
            ":id:")
        .output();
    run("annotate", "refresh").output();
    assertThat(column("text", "query", "<seen>")).containsExactly("Boats");
  }

  @Test
  void aModelFollowsContentThatChangesWithinItsUnit() {
    on(index, "{\"id\": \"d\", \"text\": \"Boats need lamps.\"}", "add", "-").output();
    run("annotate", "duplicates", "--in", ":text:").output();
    run("annotate", "query", ": CONTAINING <duplicate>", "--as", "is:copy").output();
    run("annotate", "terms", "--content", ":text: NOT IN <duplicate>", "--id", ":id:").output();
    on(index, "{\"id\": \"c\", \"text\": \"Oil.\"}", "add", "-", "--key", ":id:").output();
    assertThat(run("annotate", "refresh").err()).contains("is:copy", "and stay: 1");
    assertThat(column("id", "search", "lamps")).containsExactly("d");
    assertThat(column("source", "search", "lamps")).containsExactly("-");
    assertThat(run("search", "lamps").err()).isEmpty();
  }

  /** The oracle builds the pipeline once, on the records as they end up. */
  @Test
  void refreshingGivesWhatBuildingAfreshDoes() {
    List<String[]> steps =
        Stream.of(
                "sentences|--in|:text:",
                "passages|--in|:text:|--size|2|--stride|1",
                "query|(fog AND ferry) IN <s>|--as|<both>",
                "duplicates|--in|:text:",
                "terms|--unit|<passage> NOT IN <duplicate>|--id|:id:",
                "vectors|--from|:v:|--id|:id:")
            .map(step -> step.split("\\|", -1))
            .toList();
    steps.forEach(step -> run("annotate", step).output());
    Random random = new Random(Seeds.upTo(1)[Seeds.upTo(1).length - 1]);
    List<String> sentences = List.of("Fog hides the ferry. ", "Lamps burn. ", "The ferry sank. ");
    for (int round = 0; round < 8; round++) {
      String text =
          random
              .ints(1 + random.nextInt(3), 0, 3)
              .mapToObj(sentences::get)
              .collect(Collectors.joining());
      String record =
          "{\"id\": \"%c\", \"text\": \"%s\", \"v\": [1, %d, 2]}"
              .formatted('a' + random.nextInt(5), text, round);
      on(index, record, "add", "-", "--key", ":id:").output();
      run("annotate", "refresh").output();
    }
    Path fresh = folder.resolve("fresh");
    on(fresh, run("export").output(), "add", "-", "--format", "jsonl").output();
    steps.forEach(step -> on(fresh, "", "annotate", step).output());
    for (String question :
        List.of(
            "query|<passage> OR <duplicate>",
            "query|<both>",
            "search|ferry lamps|--hits|50",
            "search|--vector|[1, 3, 1]")) {
      String[] words = (question + "|--output|jsonl").split("\\|", -1);
      String[] args = Arrays.copyOfRange(words, 1, words.length);
      String place = "\"(start|end)\":\\d+|\"source\":\"[^\"]*\"";
      assertThat(run(words[0], args).output().replaceAll(place, ""))
          .as(question)
          .isEqualTo(on(fresh, "", words[0], args).output().replaceAll(place, ""));
    }
  }
}
