package io.annotative.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverRankerTest {
  private static final String[] TERMS = {"a", "b", "c", "d", "\"a b\"", "c AND d", "a OR e", "z"};
  private static final String[] UNITS = {":", "[6]", "e AND f"};

  /** Drops "the", and stems by dropping a last "s". */
  private static final TermExtractor PLURALS =
      new TermExtractor() {
        @Override
        public String name() {
          return "plurals";
        }

        @Override
        public Map<String, Float> extract(String word) {
          return word.equals("the") ? Map.of() : Map.of(word.replaceFirst("s$", ""), 1f);
        }
      };

  @TempDir Path folder;

  private Store storeOf(List<String> texts) throws IOException {
    Store store = Store.open(folder);
    try (Transaction transaction = store.begin()) {
      for (String text : texts) {
        transaction.append(text);
      }
      transaction.commit();
    }
    return store;
  }

  @Test
  void rankingsAreThoseOfTryingEverySpan() throws IOException {
    Random random = new Random(20);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      texts.add(
          random
              .ints(1 + random.nextInt(20), 'a', 'h')
              .mapToObj(Character::toString)
              .collect(Collectors.joining(" ")));
    }
    int found = 0;
    try (Store store = storeOf(texts);
        Snapshot snapshot = store.snapshot()) {
      for (int round = 0; round < 90; round++) {
        Expr unit = Expr.parse(UNITS[round % UNITS.length]).in(Expr.parse(":"));
        List<Expr> terms =
            random
                .ints(1 + random.nextInt(4), 0, TERMS.length)
                .mapToObj(i -> Expr.parse(TERMS[i]))
                .toList();
        int cutoff = 1 + random.nextInt(5);
        CoverRanker ranker =
            new CoverRanker(snapshot, RankingModel.bm25(PLURALS).withUnit(unit)).withCutoff(cutoff);
        List<RankedUnit> all = ranker.search(terms, Integer.MAX_VALUE);
        Map<Long, Double> expected = oracle(snapshot, unit, terms, cutoff);
        assertThat(all).as("%s in %s", terms, unit).hasSize(expected.size());
        for (RankedUnit ranked : all) {
          assertThat((double) ranked.score()).isCloseTo(expected.get(ranked.start()), within(1e-5));
        }
        assertThat(all)
            .isSortedAccordingTo(
                Comparator.comparing(RankedUnit::score).reversed().thenComparing(RankedUnit::id));
        int k = 1 + random.nextInt(12);
        assertThat(ranker.search(terms, k)).isEqualTo(all.stream().limit(k).toList());
        found += all.size();
      }
    }
    assertThat(found).isGreaterThan(1000);
  }

  private static Map<Long, Double> oracle(
      Snapshot snapshot, Expr units, List<Expr> terms, int cutoff) throws IOException {
    List<List<Annotation>> hits = new ArrayList<>();
    for (Expr term : terms) {
      hits.add(snapshot.hits(term).toList());
    }
    Map<Long, Double> scores = new HashMap<>();
    for (Annotation unit : snapshot.hits(units).toList()) {
      List<List<Annotation>> inside =
          hits.stream().map(list -> list.stream().filter(unit::contains).toList()).toList();
      long level = level(inside, unit.start(), unit.end());
      double sum = 0;
      for (long p = unit.start(); p <= unit.end(); p++) {
        for (long q = p; q <= unit.end(); q++) {
          if (level(inside, p, q) == level
              && level(inside, p + 1, q) < level
              && level(inside, p, q - 1) < level) {
            sum += Math.min(1, cutoff / (q - p + 1.0));
          }
        }
      }
      if (level > 0) {
        scores.put(unit.start(), level + sum / (sum + 1));
      }
    }
    return scores;
  }

  private static long level(List<List<Annotation>> hits, long start, long end) {
    return hits.stream()
        .filter(list -> list.stream().anyMatch(hit -> hit.start() >= start && hit.end() <= end))
        .count();
  }

  @Test
  void aQueryScoresItsHitsAndATextItsStems() throws IOException {
    List<String> texts = List.of("moon tide moon", "tides follow the moon", "tidal the", "tide");
    try (Store store = storeOf(texts);
        Snapshot snapshot = store.snapshot()) {
      CoverRanker ranker = new CoverRanker(snapshot, RankingModel.bm25(PLURALS)).withCutoff(2);
      assertThat(ranker.search(Expr.parse("moon AND tide*"), 9))
          .extracting(RankedUnit::score)
          .containsExactly(2f, 0.5f);
      assertThat(ranker.search("the tide moons", 9))
          .extracting(ranker::content)
          .containsExactly(texts.get(0), texts.get(1), texts.get(3));
      assertThat(ranker.search("the", 9)).hasSize(2);
      assertThat(ranker.where(Expr.parse("follow")).search("tide", 9)).hasSize(1);
      assertThat(ranker.search("", 9)).isEmpty();
    }
  }
}
