package io.annotative.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each benchmark on little data, for its answers and its output. Times are not checked. */
class BenchmarksTest {
  @TempDir Path work;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private Setting setting() {
    return new Setting(null, work, 0.01, new PrintStream(printed, true, UTF_8));
  }

  @Test
  void structuralAgreesWithLucene() throws Exception {
    new StructuralBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("three levels, low")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void anApplicationAgreesWithLucene() throws Exception {
    new ApplicationBenchmark(false).run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("in 10 segments", "same sentence, 1% filter")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void theStockFormatAgreesWithLucene() throws Exception {
    new ApplicationBenchmark(true).run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("late sentence, top 10")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void dropInAgreesWithTheStockFormat() throws Exception {
    new DropInBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("phrase, high, top 10")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void luceneFindsTheVectorsThatAreNearestForUs() throws Exception {
    new VectorsBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("a phrase in 10%")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void jsonAgreesWithDuckDb() throws Exception {
    new JsonBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("trades, explode", "trades, two keys", "not in the mean")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void aJsonFieldAgreesWithTheBlockJoin() throws Exception {
    new NestedBenchmark(null, null).run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("ours/join", "regular, rare and common", "irregular, a value and a range")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void transactionsAgreeWithLucene() throws Exception {
    new TransactionsBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("64 writers")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void bm25AgreesWithLucene() throws Exception {
    new Bm25Benchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("passages, top 1000, 2 threads")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void allEnginesAgreeAtBothSizes() throws Exception {
    new ScaleBenchmark()
        .run(new Setting(null, work, 0.0003, new PrintStream(printed, true, UTF_8)));
    assertThat(printed.toString(UTF_8))
        .contains("times those of a tenth", "codec, not containing")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void aLateLayerAgreesWithAnIndexedOne() throws Exception {
    new LateBenchmark().run(setting());
    assertThat(printed.toString(UTF_8))
        .contains("add to 100%, stock")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
  }

  @Test
  void differentAnswersFailTheRun() {
    Comparison comparison = new Comparison(setting(), "peer", 1);
    comparison.add("sums", () -> 4, () -> 5);
    assertThatThrownBy(comparison::run).hasMessageContaining("sums differ");
  }
}
