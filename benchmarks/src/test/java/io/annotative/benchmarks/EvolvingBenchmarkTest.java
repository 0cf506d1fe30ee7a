package io.annotative.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvolvingBenchmarkTest {
  @TempDir Path work;

  @Test
  void everyPhaseEndsAsAFreshIndexWould() throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Path chart = work.resolve("chart.svg");
    new EvolvingBenchmark(chart)
        .run(new Setting(null, work, 0.02, new PrintStream(printed, true, UTF_8)));
    assertThat(printed.toString(UTF_8))
        .contains("are generated", "phase 4: 220 documents, MAP 0.0000 on generated-A")
        .doesNotContain("phase 1: 60 documents, MAP 0.0000")
        .matches("(?s).*\ngeomean [0-9.]+\\R");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(chart.toFile())
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(8);
  }

  @Test
  void aStoreThatLacksAFileFailsTheRun() throws IOException {
    JudgedCollection collection = JudgedCollection.generated("generated", 1, 80, 1);
    List<CollectionFile> files = CollectionFile.cut(collection, 2);
    TopicThreads.Need need = new TopicThreads.Need(collection, collection.topics().get(0));
    try (Store store = Store.open(work.resolve("store"))) {
      files.get(0).append(store);
      try (Snapshot snapshot = store.snapshot()) {
        double[] live = {need.averagePrecision(snapshot)};
        assertThatThrownBy(
                () ->
                    EvolvingBenchmark.compare(
                        store, work.resolve("fresh"), files, List.of(need), live))
            .hasMessageContaining("topic 0 of generated differ");
      }
    }
  }
}
