package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Aggregations against counts that are made while the documents are generated. */
class SummaryTest {
  private static final List<String> NAMES = List.of("Ann Lee", "ann lee", "Bob", "Čapek", "C#");

  @ParameterizedTest
  @CsvSource({"true,1", "true,2", "true,50", "false,1", "false,50"})
  void spansAreCountedByTextNameAndCapture(boolean ours, int oneIn) throws IOException {
    Random random = new Random(oneIn);
    List<List<Object>> documents = new ArrayList<>();
    Map<String, Long> texts = new TreeMap<>();
    Map<String, Long> names = new TreeMap<>();
    Map<String, Long> verbs = new TreeMap<>();
    for (int doc = 0; doc < 500; doc++) {
      List<Object> values = new ArrayList<>();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        String name = NAMES.get(random.nextInt(4));
        String feature = random.nextBoolean() ? "<PER>" : "<ORG>";
        String verb = random.nextBoolean() ? "took" : "Paid";
        boolean bribe = random.nextBoolean();
        values.add(
            Map.of(
                "text",
                name + " " + verb + (bribe ? " bribes. x y z" : " care. x y z"),
                "spans",
                List.of(Map.of("feature", feature, "start", 0, "end", name.length()))));
        if (bribe && doc % oneIn == 0) {
          texts.merge(name, 1L, Long::sum);
          names.merge(feature, 1L, Long::sum);
          verbs.merge(verb, 1L, Long::sum);
        }
      }
      documents.add(values);
    }
    Shard shard = new Shard(Shard.TEXT, new WordsAnalyzer(), ours, documents);
    IntPredicate chosen = doc -> doc % oneIn == 0;
    assertThat(buckets(run(shard, chosen, "</[A-Z]+/> NEAR/1 bribes", null))).isEqualTo(texts);
    assertThat(buckets(run(shard, chosen, "(<PER> OR <ORG>) NEXT (#1 AS v) NEXT brib*", "$v")))
        .isEqualTo(verbs);
    shard.sourcesRead = 0;
    assertThat(buckets(run(shard, chosen, "<s> CONTAINING bribes", "</[A-Z]+/>"))).isEqualTo(names);
    assertThat(shard.sourcesRead).isZero();
  }

  @ParameterizedTest
  @CsvSource({"true,1", "true,3", "true,50", "false,3"})
  void jsonIsReadFromColumnsWhereThereAreAny(boolean ours, int oneIn) throws IOException {
    Random random = new Random(oneIn);
    List<List<Object>> documents = new ArrayList<>();
    Map<String, Long> texts = new TreeMap<>();
    LongSummaryStatistics numbers = new LongSummaryStatistics();
    for (int doc = 0; doc < 600; doc++) {
      List<Object> items = new ArrayList<>();
      for (int left = 1 + random.nextInt(9); left > 0; left--) {
        String name = NAMES.get(random.nextInt(NAMES.size()));
        int n = random.nextInt(10);
        items.add(new TreeMap<>(Map.of("n", n, "who", name)));
        if (n > 3 && doc % oneIn == 0) {
          texts.merge(name, 1L, Long::sum);
          numbers.accept(n);
        }
      }
      documents.add(List.of(Map.of("items", items)));
    }
    Shard shard = new Shard(Shard.JSON, new WordsAnalyzer(), ours, documents);
    IntPredicate chosen = doc -> doc % oneIn == 0;
    assertThat(
            buckets(run(shard, chosen, ":items:[]: CONTAINING :items:[]:n: > 3", ":items:[]:who:")))
        .isEqualTo(texts);
    assertThat(shard.sourcesRead == 0).isEqualTo(ours && oneIn < 50);
    SummaryRequest stats =
        SummaryRequest.read(SummaryRequest.STATS, Map.of("field", "f", "query", "n: > 3"));
    assertThat(run(shard, chosen, stats))
        .containsEntry("hit_count", numbers.getCount())
        .containsEntry("sum", numbers.getSum())
        .containsEntry("min", numbers.getMin())
        .containsEntry("max", numbers.getMax())
        .containsEntry("avg", numbers.getAverage());
  }

  @Test
  void whatIsLeftOutIsCounted() throws IOException {
    Shard shard =
        new Shard(
            Shard.TEXT, new WordsAnalyzer(), true, List.of(List.of("a a a b b c"), List.of("d d")));
    shard.sources.set(1, List.of());
    Map<String, Object> request =
        Map.of("field", "f", "query", "#1 IN :", "size", 1, "shard_size", 2);
    assertThat(run(shard, doc -> true, SummaryRequest.read(SummaryRequest.TERMS, request)))
        .containsEntry("hit_count", 8L)
        .containsEntry("hit_count_without_key", 2L)
        .containsEntry("sum_other_hit_count", 3L)
        .containsEntry("hit_count_error_upper_bound", 1L)
        .containsEntry("buckets", List.of(Map.of("key", "a", "hit_count", 3L)));
    assertThatThrownBy(() -> run(shard, doc -> true, "a", "$x"))
        .hasMessageContaining("no capture for $x");
  }

  private static Map<String, Object> run(Shard shard, IntPredicate chosen, String query, String by)
      throws IOException {
    Map<String, Object> object = new HashMap<>(Map.of("field", "f", "query", query));
    object.put("by", by);
    return run(shard, chosen, SummaryRequest.read(SummaryRequest.TERMS, object));
  }

  /** Collects every other chosen document into a bucket of its own, and merges the two. */
  private static Map<String, Object> run(Shard shard, IntPredicate chosen, SummaryRequest request)
      throws IOException {
    SummaryRequest sent = SummaryRequest.decode(request.type(), request.encode());
    SummaryPlan plan =
        SummaryPlan.of(sent, shard, new IndexSearcher(shard.reader), shard.warnings::add);
    SummaryCollector collector = new SummaryCollector(plan, StopSignal.FROM_READER, bytes -> {});
    int taken = 0;
    for (LeafReaderContext leaf : shard.reader.leaves()) {
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (chosen.test(leaf.docBase + doc)) {
          collector.collect(leaf, doc, taken++ % 2);
        }
      }
    }
    return Summary.merge(
            List.of(Summary.decode(collector.shardSummary(0).encode()), collector.shardSummary(1)))
        .toMap();
  }

  private static Map<Object, Object> buckets(Map<String, Object> summary) {
    Map<Object, Object> counts = new HashMap<>();
    for (Object bucket : (List<?>) summary.get("buckets")) {
      counts.put(((Map<?, ?>) bucket).get("key"), ((Map<?, ?>) bucket).get("hit_count"));
    }
    assertThat(summary).containsEntry("hit_count_without_key", 0L);
    return counts;
  }
}
