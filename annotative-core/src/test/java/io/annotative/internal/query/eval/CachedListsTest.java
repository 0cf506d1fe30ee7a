package io.annotative.internal.query.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.Value;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.format.v1.ListCursor;
import io.annotative.internal.format.v1.StoredList;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.AssertingList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Lists;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.batch.HopperCursor;
import io.annotative.internal.query.hopper.Hoppers;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Queries on lists that have sieves and bitmaps give the hits that their definitions do. */
class CachedListsTest {

  private static final List<String> QUERIES =
      List.of(
          "A NEXT B",
          "A NEXT B NEXT C",
          "A NEXT #2 NEXT B",
          "A NEXT (B OR C)",
          "(A IN <s>) THEN (B OR C) IN #W",
          "A THEN B IN #W",
          "A AND B IN #W",
          "A THEN B THEN C IN #W",
          "A CONTAINING B",
          "A IN B",
          "(A IN B) CONTAINING <s> > 2",
          "(A OVERLAPPING B) NOT CONTAINING <s> > 2",
          "A OVERLAPPING B",
          "A NEAR/W B",
          "A NOT NEAR/W B",
          "A NOT CONTAINING B",
          "A THEN B IN #W NOT CONTAINING C",
          "<s> CONTAINING A AND B",
          "<s> CONTAINING (A THEN B IN #W) AND (C OR A)",
          "<s> CONTAINING A OR B");

  @Test
  void theOracleAgrees() throws IOException {
    int cached = 0;
    for (int seed : Seeds.upTo(3)) {
      Random random = new Random(seed * 7919L);
      int size = 2500 << seed % 3;
      Map<String, List<Annotation>> lists = lists(random, size, size);
      ListSource source = new MapSource(random, lists, size, null);
      cached += fillCache(source, lists);
      Oracle oracle = new Oracle(lists, size);
      for (String template : QUERIES) {
        Expr query = draw(random, template);
        for (Cursor cursor : Evaluator.of(query, source).cursors(false)) {
          assertThat(Lists.drain(cursor))
              .as("%d: %s", seed, query)
              .isEqualTo(
                  oracle.hits(query).stream()
                      .map(a -> new Annotation(a.start(), a.end()))
                      .toList());
        }
      }
    }
    assertThat(cached).isGreaterThan(5);
  }

  /** The oracle is quadratic, so the hoppers, which use no cache, take the many cases. */
  @Test
  void theHoppersAgreeWithinDocumentsToo() throws IOException {
    int cached = 0;
    int withHits = 0;
    for (int seed : Seeds.upTo(40)) {
      Random random = new Random(seed * 7919L);
      int size = 5000 << random.nextInt(6);
      int document = random.nextBoolean() ? size : 10 + random.nextInt(90);
      size -= size % document;
      Partition partition =
          document == size
              ? null
              : new Partition(
                  LongStream.rangeClosed(0, size / document).map(d -> d * document).toArray());
      Map<String, List<Annotation>> lists = lists(random, size, document);
      ListSource source = new MapSource(random, lists, size, partition);
      cached += fillCache(source, lists);
      for (String template : QUERIES) {
        Expr query = draw(random, template);
        if (partition != null && template.contains("NEXT #")) {
          continue;
        }
        Evaluator evaluator = Evaluator.of(query, source);
        for (Plan level : evaluator.levels()) {
          List<Annotation> expected =
              Lists.drain(
                  new HopperCursor(level.shape(), new Hoppers(partition).open(level), false));
          withHits += expected.isEmpty() ? 0 : 1;
          assertThat(Lists.drain(evaluator.cursors(false).get(0)))
              .as("%d: %s", seed, query)
              .isEqualTo(expected);
          Lists.checkCursor(random, evaluator.cursors(false).get(0), expected);
        }
      }
    }
    assertThat(cached).isGreaterThan(80);
    assertThat(withHits).isGreaterThan(300);
  }

  @Test
  void wordsAreNotCountedWhereNoSpanHasMore() throws IOException {
    int uncounted = 0;
    for (int seed : Seeds.upTo(60)) {
      Random random = new Random(seed * 7919L);
      Map<String, List<Annotation>> lists = new TreeMap<>(RandomContent.of(random, 600).lists());
      List<Annotation> spans = new ArrayList<>();
      for (int start = 0, widest = 1 + seed % 3; start < 590; start += widest + random.nextInt(3)) {
        spans.add(new Annotation(start, start + random.nextInt(widest)));
      }
      lists.put("<f>", spans);
      ListSource source = new MapSource(random, lists, 600, null);
      Oracle oracle = new RandomContent(List.of(), lists).oracle(600);
      for (String words : List.of("a", "a b", "b", "a a a", "a a")) {
        Expr query = Expr.parse("<f> = \"" + words + "\"");
        Evaluator evaluator = Evaluator.of(query, source);
        assertThat(evaluator.hits(0, 600).toList()).as("%s", query).isEqualTo(oracle.hits(query));
        boolean marked = lists.containsKey(FeatureNames.MARKS) && evaluator.count() > 0;
        uncounted += marked && !evaluator.explain().contains("word count") ? 1 : 0;
      }
    }
    assertThat(uncounted).isGreaterThan(30);
  }

  @Test
  void whatIsKnownOfOneLevelIsNotTakenForAnother() throws IOException {
    Map<String, List<Annotation>> lists =
        Map.of(
            "a",
            List.of(new Annotation(0, 0)),
            FeatureNames.MARKS,
            List.of(new Annotation(2, 2)),
            "<f>",
            List.of(new Annotation(0, 0)),
            FeatureNames.level("<f>", 1),
            List.of(new Annotation(0, 1)));
    ListSource source = new MapSource(new Random(0), lists, 3, null);
    assertThat(Evaluator.of(Expr.parse("(<f> IN #1) = \"a\""), source).count()).isOne();
    assertThat(Evaluator.of(Expr.parse("(<f> NOT IN #1) = \"a\""), source).count()).isZero();
  }

  private static int fillCache(ListSource source, Map<String, List<Annotation>> lists)
      throws IOException {
    int built = 0;
    for (String name : lists.keySet()) {
      AnnotationList list = ((AssertingList) source.list(name)).in();
      built += list.sieve(Integer.MAX_VALUE) == null ? 0 : 1;
      built += list.bitmap(Integer.MAX_VALUE) == null ? 0 : 1;
      if (name.equals("<0>") && list instanceof StoredList && list.count() >= 512) {
        while (list.cursor(list.count(), 0) instanceof ListCursor) {
          assertThat(++built).as("readings before the points are decoded").isLessThan(20);
        }
      }
    }
    return built;
  }

  private static Expr draw(Random random, String template) {
    String text = template.replaceAll("\\bW\\b", "" + (2 + random.nextInt(1 << random.nextInt(8))));
    for (String slot : List.of("A", "B", "C")) {
      text = text.replaceAll("\\b" + slot + "\\b", "<" + random.nextInt(4) + ">");
    }
    return Expr.parse(text);
  }

  /** Two lists of points and two of spans, each over some stretch, and dense disjoint spans. */
  private static Map<String, List<Annotation>> lists(Random random, int size, int document) {
    Map<String, List<Annotation>> lists = new TreeMap<>();
    for (int n = 0; n < 5; n++) {
      int from = random.nextBoolean() ? 0 : random.nextInt(size / 4);
      int to = size - (random.nextBoolean() ? 0 : random.nextInt(size / 4));
      int gap = n == 4 ? 2 : 1 + (to - from) / (200 + random.nextInt(400));
      List<Annotation> list = new ArrayList<>();
      long lastEnd = -1;
      for (long start = from; start < to; start += 1 + random.nextInt(gap)) {
        long end = Math.max(lastEnd + 1, start + (n < 2 ? 0 : random.nextInt(n * 3)));
        if (start / document == (end + 1) / document) {
          list.add(new Annotation(start, end, n == 4 ? Value.of(random.nextInt(6)) : Value.NONE));
          lastEnd = end;
          start = n == 4 ? end : start;
        }
      }
      lists.put(n == 4 ? "<s>" : "<" + n + ">", list);
    }
    return lists;
  }
}
