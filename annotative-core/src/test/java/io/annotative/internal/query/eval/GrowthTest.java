package io.annotative.internal.query.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Seeds;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Work must grow with the text, not with its square. The text is one passage many times over, so
 * what has no hit in the passage has none anywhere, and searches for it run to the text's ends.
 */
class GrowthTest {
  private static final int PASSAGE = 24;

  /** Eight times the text is 8 times the steps if they are linear, and 64 if quadratic. */
  private static final int SCALE = 8;

  @Test
  void randomQueriesTakeLinearlyManySteps() throws IOException {
    for (int seed : Seeds.upTo(5)) {
      Random random = new Random(seed * 7919L);
      RandomContent passage = RandomContent.of(random, PASSAGE);
      for (int i = 0; i < 40; i++) {
        check("seed " + seed, new RandomQueries(random).finite(1 + random.nextInt(3)), passage);
      }
    }
  }

  @Test
  void anOperandWithoutHitsIsNotSearchedAgainForEachHitBesideIt() throws IOException {
    RandomContent passage = RandomContent.of(new Random(1), PASSAGE);
    String never = "(b NOT IN <s>)";
    String way = "(a OR \"a b\" OR \"b a\" OR \"a a\" OR " + never + ")";
    for (String query :
        List.of(
            "a OR " + never,
            "a NOT NEAR/3 " + never,
            way + " NEXT " + way + " NEXT (a OR \"b a\")")) {
      check("fixed", Expr.parse(query), passage);
    }
  }

  /** Short texts clear most queries. In those, batches and memories may not yet have filled. */
  private static void check(String what, Expr query, RandomContent passage) throws IOException {
    if (growth(query, passage, 8) > 1.25 * SCALE) {
      assertThat(growth(query, passage, 200)).as("%s: %s", what, query).isLessThan(2.5 * SCALE);
    }
  }

  private static double growth(Expr query, RandomContent passage, int copies) throws IOException {
    long[] few = steps(query, repeated(passage, copies));
    long[] many = steps(query, repeated(passage, SCALE * copies));
    return IntStream.range(0, few.length)
        .mapToDouble(walk -> (double) many[walk] / (few[walk] + copies))
        .max()
        .orElseThrow();
  }

  /** Counts the steps of the cursors, and of a hopper's walks forward and backward. */
  private static long[] steps(Expr query, ListSource lists) throws IOException {
    CountingSource source = new CountingSource(lists);
    Evaluator.of(query, source).count();
    long counting = source.steps;
    Hopper forward = Evaluator.hopper(query, source);
    Annotation hit = forward.tau(Long.MIN_VALUE);
    while (!hit.isSentinel()) {
      hit = forward.tau(hit.start() + 1);
    }
    long walking = source.steps;
    Hopper backward = Evaluator.hopper(query, source);
    hit = backward.tauBack(Long.MAX_VALUE);
    while (!hit.isSentinel()) {
      hit = backward.tauBack(hit.end() - 1);
    }
    return new long[] {counting, walking - counting, source.steps - walking};
  }

  private static ListSource repeated(RandomContent passage, int copies) throws IOException {
    Map<String, List<Annotation>> lists = new TreeMap<>();
    passage
        .lists()
        .forEach(
            (name, list) -> {
              List<Annotation> all = new ArrayList<>();
              for (long base = 0; base < (long) copies * PASSAGE; base += PASSAGE) {
                for (Annotation a : list) {
                  all.add(new Annotation(base + a.start(), base + a.end(), a.value()));
                }
              }
              lists.put(name, all);
            });
    return new MapSource(new Random(0), lists, (long) copies * PASSAGE, null);
  }
}
