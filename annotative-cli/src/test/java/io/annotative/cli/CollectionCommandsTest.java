package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollectionCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeCollection() throws IOException {
    Files.writeString(
        folder.resolve("docs.jsonl"),
        """
        {"id": "10", "contents": "tides", "vector": {"sea": 3, "moon": 1}}
        {"id": "9", "contents": "tide", "vector": {"sea": 1}}
        {"id": "8", "contents": "the moon pulls the tide", "vector": {"moon": 7}}
        """);
    Files.writeString(folder.resolve("topics"), "1\tTide\n2\tsea sea moon\n");
  }

  /** Runs a command in which {@code @/} stands for the test's folder. */
  private Run run(String command) {
    return Run.of(
        Stream.of(command.split(" ", -1)).map(arg -> arg.replace("@/", folder + "/")).toArray());
  }

  private Run index(String flags) {
    return run("IndexCollection -input @/docs.jsonl -index @/indexes/ix " + flags);
  }

  private Run search(String flags) {
    return run(
        "SearchCollection -index @/indexes/ix -topics @/topics -topicReader TsvInt -output @/runs/run "
            + flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "lucene"})
  void theFlagsOfTheMsMarcoGuideWork(String engine) {
    index(
            "-collection JsonCollection -generator DefaultLuceneDocumentGenerator -threads 9"
                + " -storePositions -storeDocvectors -storeRaw -engine "
                + engine)
        .output();
    search("-format msmarco -parallelism 4 -bm25 -bm25.k1 0.82 -bm25.b 0.68 -hits 1000").output();
    assertThat(folder.resolve("runs/run")).hasContent("1\t10\t1\n1\t9\t2\n1\t8\t3\n2\t8\t1\n");
    search("-bm25 -rm3 -hits 1 -runtag mine").output();
    assertThat(folder.resolve("runs/run"))
        .content()
        .matches("1 Q0 10 1 \\S+ mine\n2 Q0 8 1 \\S+ mine\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "lucene"})
  void impactsAreDotProducts(String engine) {
    index("-collection JsonVectorCollection -impact -pretokenized -optimize -engine " + engine)
        .output();
    search("-impact -pretokenized").output();
    assertThat(folder.resolve("runs/run"))
        .hasContent(
            "2 Q0 10 1 7.000000 Anserini\n2 Q0 8 2 6.999999 Anserini\n2 Q0 9 3 2.000000 Anserini");
    search("-bm25").failsWith(2, "-impact");
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "lucene"})
  void searchRanksACollection(String engine) {
    index("-collection JsonCollection -engine " + engine).output();
    assertThat(run("search @/indexes/ix moon tide --hits 2 --output csv").output())
        .matches("id,.*\n8,0.5\\d+,.*,the moon pulls the tide,.*\n10,0.07\\d+,.*,tides,.*\n");
    assertThat(run("search @/indexes/ix moon --rm3 --output csv").output()).contains("\n8,");
    run("search @/indexes/ix moon --name other")
        .failsWith(engine.equals("store") ? 1 : 2, "--name");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIndexMadeWithAddRunsTopicsOnceItHasStatistics(boolean lucene) {
    run("add @/indexes/ix @/docs.jsonl --lucene=" + lucene).output();
    search("-bm25").failsWith(1, "annotate INDEX terms");
    run("annotate @/indexes/ix terms --content :contents: --id :id:").output();
    search("-bm25 -format msmarco").output();
    assertThat(folder.resolve("runs/run")).hasContent("1\t10\t1\n1\t9\t2\n1\t8\t3\n2\t8\t1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "lucene"})
  void anIndexRemembersItsLanguage(String engine) throws IOException {
    Files.writeString(
        folder.resolve("docs.jsonl"),
        "{\"id\": \"a\", \"contents\": \"die Häuser\"}\n{\"id\": \"b\", \"contents\": \"die See\"}");
    Files.writeString(folder.resolve("topics"), "1\tdie Haus\n");
    index("-collection JsonCollection -language de -engine " + engine).output();
    for (String flags : new String[] {"-bm25", "-language de"}) {
      search("-format msmarco " + flags).output();
      assertThat(folder.resolve("runs/run")).hasContent("1\ta\t1\n");
    }
    search("-language fr").failsWith(2, "french", "the index has german");
    search("-language en").failsWith(2, "english", "the index has german");
  }

  @Test
  void aRunThatLeavesOutNewTextSaysSo() {
    run("add @/indexes/ix @/docs.jsonl").output();
    run("annotate @/indexes/ix terms --id :id:").output();
    assertThat(search("-bm25").err()).isEqualTo("Ran 2 topics.\n");
    run("add @/indexes/ix @/docs.jsonl --again").output();
    assertThat(search("-bm25").err()).contains("is left out; run annotate INDEX terms");
  }

  @Test
  void topicsThatFindNothingAreCounted() throws IOException {
    index("-collection JsonCollection").output();
    Files.writeString(folder.resolve("topics"), "1\ttide\n2\tthe\n3\t\n4\tfog\n");
    assertThat(search("-bm25").err()).contains("no line in the run: 3, such as 2", "Ran 4 topics");
  }

  @Test
  void searchListsAsManyUnitsAsItsLimitSays() {
    Run.withInput("{\"a\": \"tide\"}\n".repeat(20), "add", folder.resolve("ix"), "-").output();
    run("annotate @/ix terms").output();
    assertThat(run("search @/ix tide --limit 15 --output jsonl").output()).hasLineCount(15);
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    index("-collection JsonCollection -uniqueDocid").failsWith(2, "-uniqueDocid");
    index("-collection TweetCollection").failsWith(2, "TweetCollection", "TrecCollection");
    index("-collection JsonCollection -generator TweetGenerator").failsWith(2, "TweetGenerator");
    index("-collection JsonCollection -language ja").failsWith(2, "-language ja", "ko, nl");
    index("-collection JsonCollection -language fr -stemmer none").failsWith(2, "-stemmer");
    index("-collection JsonCollection -threads 0").failsWith(2, "-threads");
    search("-bm25").failsWith(1, "no index");
    index("-collection JsonCollection").output();
    search("-qljm").failsWith(2, "-qljm");
    search("-bm25 -bm25.accurate").failsWith(2, "-bm25.accurate");
    search("-bm25 -bm25.b 2").failsWith(2, "-bm25.b");
    search("-bm25 -stemmer none").failsWith(2, "the index has english");
    search("-impact").failsWith(2, "-impact");
    assertThat(folder.resolve("runs/run")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "lucene"})
  void anIndexMadeWithAddIsNotReplaced(String engine) {
    run("add @/indexes/ix @/docs.jsonl" + (engine.equals("lucene") ? " --lucene" : "")).output();
    index("-collection JsonCollection -engine " + engine).failsWith(1, "did not make");
    assertThat(run("query @/indexes/ix :vector: --count").output()).isEqualTo("3\n");
  }
}
