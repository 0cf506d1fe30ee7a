package io.annotative.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.internal.QueryScope;
import io.annotative.internal.Tasks;
import io.annotative.query.Expr;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QueryContextTest {
  private static final int WORDS = 300_000;
  private static final RankingModel MODEL =
      RankingModel.bm25(TermExtractor.of("plain", new StandardAnalyzer()));
  private static Store store;
  private static Snapshot snapshot;

  /** One huge record, and many small ones. */
  @BeforeAll
  static void write() throws IOException {
    store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard());
    try (Transaction transaction = store.begin()) {
      Random random = new Random(1);
      transaction.append(
          String.join(" ", random.ints(WORDS, 0, 10).mapToObj(i -> "w" + i).toList()));
      for (int i = 0; i < 20_000; i++) {
        transaction.append("w1 name" + i);
      }
      transaction.commit();
    }
    MODEL.annotate(store);
    snapshot = store.snapshot();
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(snapshot, store);
  }

  static Stream<Named<Tasks.Task<?>>> work() {
    Expr rare = Expr.parse("(w1 THEN w2) IN #9 NOT IN :");
    return Stream.of(
        Named.of("cursors without a hit", () -> snapshot.count(rare)),
        Named.of("hits", () -> snapshot.hits(rare).next()),
        Named.of("hoppers", () -> snapshot.hopper(rare).tauBack(Long.MAX_VALUE)),
        Named.of("planning", () -> snapshot.explain(Expr.parse("name*"))),
        Named.of("grouping", () -> snapshot.group(Expr.parse(":"))),
        Named.of("text", () -> snapshot.translate(0, WORDS)),
        Named.of("ranking", () -> new Ranker(snapshot, MODEL).search("w1", 20_000)));
  }

  @ParameterizedTest
  @MethodSource("work")
  void cancellingStopsWorkThatIsUnderWayAndHarmsNothing(Tasks.Task<?> work) throws IOException {
    QueryContext context = QueryContext.create();
    int[] checks = {0};
    QueryScope atThirdCheck =
        new QueryScope(
            () -> {
              if (++checks[0] == 3) {
                context.cancel();
              }
            });
    assertThatThrownBy(() -> context.call(() -> atThirdCheck.call(work)))
        .isInstanceOfSatisfying(
            QueryStoppedException.class,
            e -> assertThat(e.reason()).isEqualTo(QueryStoppedException.Reason.CANCELLED));
    assertThat(checks[0]).isEqualTo(3);
    assertThat(QueryContext.create().call(work::call)).isNotNull().isEqualTo(work.call());
  }

  @Test
  void aDeadlineEndsEndlessWork() {
    QueryContext context = QueryContext.create().withTimeout(Duration.ofMillis(50));
    Expr windows = Expr.parse("#2 NOT IN (#3 OR #4)");
    assertThatThrownBy(() -> context.call(() -> snapshot.hopper(windows).tau(0)))
        .hasMessage("the query timed out after 0.05 s");
  }

  @Test
  void aCopyIsCancelledWithItsOriginal() {
    QueryContext original = QueryContext.create();
    QueryContext copy = original.withTimeout(Duration.ofSeconds(Long.MAX_VALUE));
    original.cancel();
    assertThatThrownBy(() -> copy.call(() -> 0)).hasMessageContaining("cancelled");
  }

  @Test
  void aPrefixIsRefusedPastTheLimitAndNeverCut() throws IOException {
    Expr prefix = Expr.parse("w*");
    assertThat(QueryContext.create().withMaxExpansions(10).call(() -> snapshot.count(prefix)))
        .isEqualTo(snapshot.count(prefix));
    assertThatThrownBy(
            () -> QueryContext.create().withMaxExpansions(9).call(() -> snapshot.count(prefix)))
        .hasMessage("w* stands for more than the limit of 9 terms");
  }

  @Test
  void whatWouldTakeTooMuchMemoryIsNamed() throws IOException {
    QueryContext context = QueryContext.create().withMaxBytes(100_000);
    Expr wide =
        Expr.combine(Expr.Combinator.ONE_OF, Collections.nCopies(100, Expr.parse("\"w1 w2\"")));
    Map<String, QueryContext.Call<?>> large =
        Map.of(
            "the groups", () -> snapshot.group(Expr.parse(":")),
            "the words of name*", () -> snapshot.count(Expr.parse("name*")),
            "the query's cursors", () -> snapshot.count(wide),
            "the query's hoppers", () -> snapshot.hopper(wide),
            "the ranking", () -> new Ranker(snapshot, MODEL).search("w1", 20_000));
    large.forEach(
        (what, call) ->
            assertThatThrownBy(() -> context.call(call))
                .isInstanceOf(QueryStoppedException.class)
                .hasMessageStartingWith(what));
    assertThat(context.call(() -> snapshot.group(Expr.parse("w1 OR w2")))).hasSize(2);
  }
}
