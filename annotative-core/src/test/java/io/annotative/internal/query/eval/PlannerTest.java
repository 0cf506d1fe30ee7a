package io.annotative.internal.query.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.internal.query.plan.Explainer;
import io.annotative.internal.query.plan.Plan;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins each rewrite of the table in docs/architecture.md, and the order of operands. */
class PlannerTest {
  private static final int SIZE = 10_000;

  private static String plan(String query) throws IOException {
    Map<String, List<Annotation>> lists =
        new TreeMap<>(
            Map.of(
                "rare",
                every(1000, 1),
                "some",
                every(50, 1),
                "many",
                every(2, 1),
                "<s>",
                every(20, 20)));
    for (int i = 0; i < 20; i++) {
      lists.put("pre" + i, List.of(new Annotation(i, i)));
    }
    List<Plan> levels =
        Evaluator.of(Expr.parse(query), new MapSource(new Random(0), lists, SIZE, null)).levels();
    return levels.isEmpty() ? "nothing" : print(levels.get(0));
  }

  private static List<Annotation> every(int step, int width) {
    return LongStream.range(0, SIZE / step)
        .mapToObj(i -> new Annotation(i * step, i * step + width - 1))
        .toList();
  }

  private static String print(Plan plan) {
    String step =
        Explainer.explain(List.of(plan))
            .lines()
            .findFirst()
            .orElseThrow()
            .replaceAll("^list |  \\[.*|, driven by the rarest", "")
            .replace(", driven by the ", "/");
    return plan.operands().isEmpty()
        ? step
        : step + plan.operands().stream().map(PlannerTest::print).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
    # A bound on width is pushed into AND and THEN, or tested.
    (rare THEN some THEN many) IN #9   | THEN within 9[THEN within 9[rare, some], many]
    (rare AND some) CONTAINING #3      | width from 3[AND[rare, some]]
    <s> IN #20                         | <s>
    <s> IN #19                         | nothing
    # A witness is no wider than its container.
    <s> CONTAINING (rare THEN some)    | CONTAINING/right[<s>, THEN within 20[rare, some]]
    # Conjuncts are sought one by one, rarest first, unless they seldom meet.
    <s> CONTAINING (many AND some)     | CONTAINING/left[CONTAINING/right[<s>, some], many]
    <s> CONTAINING (pre1 AND pre2 AND rare) | CONTAINING/left[CONTAINING/left[CONTAINING/right[<s>, pre1], pre2], rare]
    <s> CONTAINING (pre* AND rare)     | CONTAINING/right[<s>, AND within 20[rare, pre* (its rarer words)]]
    # The filter with the fewest witnesses goes first, and a negation last.
    <s> CONTAINING many CONTAINING rare     | CONTAINING/left[CONTAINING/right[<s>, rare], many]
    <s> NOT CONTAINING rare CONTAINING many | NOT CONTAINING/left[CONTAINING/left[<s>, many], rare]
    # AND and THEN join their rarest operands first.
    many THEN some THEN rare           | THEN[many, THEN[some, rare]]
    many AND some AND rare             | AND[AND[rare, some], many]
    # NEXT over alternatives is a union, and those of one width are one step.
    rare NEXT (some OR "many many")    | OR[phrase[rare, some], phrase[rare, many, many]]
    rare NEXT (some OR many)           | phrase[rare, OR[some, many]]
    # Without marks, equality is containment and a width.
    (rare AND some) = "rare some"      | width from 2 to 2[CONTAINING/left[AND within 2[rare, some], phrase[rare, some]]]
    # An operand without hits is dropped, with all that depends on it.
    rare OR (absent THEN many)         | rare
    rare NOT IN absent                 | rare
    <s> CONTAINING absent              | nothing
    """)
  void aQueryIsPlannedAs(String query, String expected) throws IOException {
    assertThat(plan(query)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"many rare\"",
        "\"rare many\"",
        "many THEN rare",
        "rare THEN many",
        "many AND rare",
        "many IN rare",
        "rare IN many"
      })
  void workFollowsTheRarestOperand(String query) throws IOException {
    CountingSource source =
        new CountingSource(
            new MapSource(
                new Random(0), Map.of("rare", every(1000, 1), "many", every(1, 1)), SIZE, null));
    assertThat(Evaluator.of(Expr.parse(query), source).count()).isPositive();
    assertThat(source.steps).isLessThan(SIZE / 4);
  }
}
