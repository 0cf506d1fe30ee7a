package io.annotative.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields, passages, named topics and the models beside BM25, on both engines. */
@ParameterizedClass
@ValueSource(strings = {"store", "lucene"})
class BeirCommandsTest {
  @Parameter String engine = "";
  @TempDir Path folder;

  @BeforeEach
  void writeCollection() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(
        folder.resolve("in/corpus.jsonl"),
        """
        {"_id": "a#0", "title": "Tides", "text": "The moon pulls", "metadata": {}}
        {"_id": "a#1", "title": "", "text": "tide tide tide"}
        {"_id": "b#0", "title": "Ferries", "text": "A ferry waits for the tide in the harbour"}
        {"_id": "q", "text": "tide and fog"}
        """);
    Files.writeString(folder.resolve("in/queries.jsonl"), "{\"_id\": \"q\", \"text\": \"tide\"}\n");
  }

  private Run run(String command) {
    return Run.of(
        Stream.of(command.split(" ", -1)).map(arg -> arg.replace("@/", folder + "/")).toArray());
  }

  private Run index(String flags) {
    return run(
        "IndexCollection -input @/in -index @/ix -engine " + engine + " -collection " + flags);
  }

  private Run search(String flags) {
    String topics =
        flags.contains("-topics") ? "" : "-topics @/in/queries.jsonl -topicReader JsonString ";
    return run("SearchCollection -index @/ix -output @/run " + topics + flags);
  }

  private String column(int column, String flags) throws IOException {
    search(flags).output();
    return String.join(
        " ",
        Files.readAllLines(folder.resolve("run")).stream()
            .map(line -> line.split(" ", -1)[column])
            .toList());
  }

  private String ids(String flags) throws IOException {
    return column(2, flags);
  }

  @Test
  void aFlatCollectionJoinsTitleAndTextAndLeavesOutTheQueries() throws IOException {
    assertThat(index("BeirFlatCollection").output()).contains("4 documents");
    assertThat(ids("-bm25")).isEqualTo("a#1 q a#0 b#0");
    assertThat(ids("-removeQuery -hits 3")).isEqualTo("a#1 a#0");
    String passages = "-selectMaxPassage -selectMaxPassage.delimiter #";
    assertThat(ids(passages)).isEqualTo("a q b");
    assertThat(ids(passages + " -hits 3")).isEqualTo("a q");
    assertThat(ids(passages + " -removeQuery -selectMaxPassage.hits 2")).isEqualTo("a b");
    search("-selectMaxPassage -selectMaxPassage.delimiter (").failsWith(2, "regular expression");
    search("-fields title=1").failsWith(1, "no field \"title\"");
    index("BeirFlatCollection -fields title").failsWith(2, "-fields");
  }

  @Test
  void fieldsAreSearchedWithWeights() throws IOException {
    assertThat(index("BeirMultifieldCollection -fields title year").err()).contains("\"year\"");
    assertThat(ids("-bm25")).isEqualTo("a#1 q b#0");
    assertThat(ids("-fields contents=1 title=2 year=1")).isEqualTo("a#0 a#1 q b#0");
    assertThat(ids("-fields title=0.1 contents=2")).isEqualTo("a#1 q b#0 a#0");
    // One of two titles, both of one term: 3 * ln(2) / 1.9.
    assertThat(column(4, "-fields title=3 contents=0")).isEqualTo("1.094400");
    search("-fields title").failsWith(2, "title=0.5");
    search("-fields title=1 -rm3").failsWith(2, "contents");
    index("BeirMultifieldCollection").output();
    search("-fields title=1").failsWith(1, "no field \"title\"");
  }

  @Test
  void eachChoiceOfParametersGetsARun() throws IOException {
    index("BeirFlatCollection").output();
    search("-bm25 -bm25.k1 0.5 1.20 -bm25.b 0.75").output();
    search("-bm25.k1 1.2 -bm25.b 0.75").output();
    assertThat(folder.resolve("run_bm25(k1=1.20,b=0.75)_default"))
        .hasSameTextualContentAs(folder.resolve("run"));
    assertThat(folder.resolve("run_bm25(k1=0.5,b=0.75)_default"))
        .content()
        .isNotEqualTo(Files.readString(folder.resolve("run")));
    // The term is 3 of the best document's 3 terms, and 6 of all 13: ln(1 + 3 / 5) + ln(10 / 13).
    assertThat(column(4, "-qld -qld.mu 10 -hits 1")).isEqualTo("0.207600");
    search("-bm25.k1 1 x").failsWith(2, "-bm25.k1 must be a number");
    search("-bm25 -qld").failsWith(2, "only one");
  }

  @Test
  void rocchioAddsTheTermsOfTheBestAndTakesAwayThoseOfTheLast() throws IOException {
    StringBuilder corpus = new StringBuilder();
    String[] texts = {"tide moon", "tide fog fog", "moon", "fog"};
    for (int i = 0; i < 20; i++) {
      corpus.append(
          "{\"_id\": \"d%d\", \"text\": \"%s\"}\n".formatted(i, i < 4 ? texts[i] : "other"));
    }
    Files.writeString(folder.resolve("in/corpus.jsonl"), corpus);
    index("BeirFlatCollection").output();
    assertThat(ids("-rocchio")).isEqualTo("d0 d1 d3 d2");
    assertThat(ids("-rocchio -rocchio.topFbDocs 1")).isEqualTo("d0 d1 d2");
    assertThat(ids("-rocchio -rocchio.useNegative -rocchio.bottomFbDocs 1 -rocchio.gamma 1"))
        .isEqualTo("d0 d1 d2");
  }

  @Test
  void anIdIsListedOnceAndTheRunIsStillFull() throws IOException {
    Files.writeString(
        folder.resolve("in/more.jsonl"), "{\"_id\": \"a#1\", \"text\": \"tide tide\"}\n".repeat(9));
    index("BeirFlatCollection").output();
    assertThat(ids("-hits 2")).isEqualTo("a#1 q");
    assertThat(ids("-hits 2 -removeDuplicates")).isEqualTo("a#1");
  }

  @Test
  void coversNeedTheStore() throws IOException {
    index("BeirFlatCollection").output();
    if (engine.equals("lucene")) {
      search("-cover").failsWith(2, "-engine store");
    } else {
      assertThat(ids("-cover")).isEqualTo("a#1 a#0 b#0 q");
      assertThat(ids("-cover.query")).isEqualTo("a#1 b#0 q");
    }
  }

  @Test
  void namesStandForFilesInAFolder() throws IOException {
    index("BeirFlatCollection").output();
    Files.writeString(folder.resolve("topics.beir-v1.0.0-sea.test.tsv"), "9\tfog\n10\tmoon\n");
    Files.writeString(folder.resolve("topics.dl29.txt"), "9\tfog\n10\tmoon\n");
    Files.writeString(folder.resolve("qrels.beir-v1.0.0-sea.test.txt"), "9 0 q 1\n");
    for (String name : new String[] {"beir-sea", "beir-v1.0.0-sea.test", "BEIR_V1_0_0_SEA_TEST"}) {
      assertThat(ids("-topics.dir @/ -topics " + name)).isEqualTo("a#0 q");
    }
    assertThat(ids("-topics.dir @/ -topics dl29-passage")).isEqualTo("q a#0");
    assertThat(run("eval --qrels-dir @/ -m map beir-sea @/run").output()).endsWith("1.0000\n");
    search("-topics beir-lake").failsWith(1, "topics.beir-v1.0.0-lake.test.tsv.gz", "-topics.dir");
    search("-topics @/topics.dl29.txt").failsWith(2, "-topicReader");
  }

  @Test
  void trecFilesAreReadAsAnseriniReadsThem() throws IOException {
    Files.delete(folder.resolve("in/corpus.jsonl"));
    Files.delete(folder.resolve("in/queries.jsonl"));
    // The bytes of an e with an accent in UTF-8, twice, and then a stray one.
    String disk =
        """
        <DOC id="one" type="story">
        <TEXT>well&hyph;known caf\u00c3\u00a9 caf\u00c3\u00a9 &amp; tide\u00ffmoon</TEXT>
        </DOC>
        """;
    Files.write(folder.resolve("in/disk"), disk.getBytes(ISO_8859_1));
    Files.writeString(folder.resolve("topics"), "1\thyph\n2\tcafé\n3\tmoon\n4\tamp\n5\ttext\n");
    String topics = "-topics @/topics -topicReader TsvInt";
    assertThat(index("TrecCollection").err()).contains("disk:2: bytes that cannot be decoded");
    assertThat(column(0, topics)).isEqualTo("1 2 3");
    assertThat(ids(topics)).isEqualTo("one one one");
    assertThat(index("CleanTrecCollection").err()).contains("disk:2: bytes that cannot be decoded");
    assertThat(column(0, topics)).isEqualTo("1 2 3 4 5");
    assertThat(index("TrecCollection -encoding windows-1252").err()).isEmpty();
    assertThat(column(0, topics)).isEqualTo("1");
  }
}
