package io.annotative.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Lists;
import io.annotative.internal.list.Sieve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RankingKernelsTest {
  private static final int SEEDS = 200;

  @Test
  void aMergeAddsTheScoresOfSharedUnits() {
    Workspace room = new Workspace();
    for (int seed : Seeds.upTo(SEEDS)) {
      Random random = new Random(seed * 7919L);
      int runs = 1 + random.nextInt(9);
      Map<Long, Double> expected = fill(room, runs, random);
      Scored merged = room.merge(runs);
      assertThat(Arrays.stream(merged.starts, 0, merged.size).boxed().toList())
          .isEqualTo(List.copyOf(expected.keySet()));
      assertThat(Arrays.stream(merged.scores, 0, merged.size).boxed().toList())
          .isEqualTo(List.copyOf(expected.values()));
    }
  }

  @Test
  void aTallyKeepsWholeEveryUnitThatCanMakeItAndFewOthers() throws IOException {
    Workspace room = new Workspace();
    int hopeless = 0;
    int hopelessKept = 0;
    for (int seed : Seeds.upTo(SEEDS)) {
      Random random = new Random(seed * 7919L);
      int runs = 1 + random.nextInt(9);
      Map<Long, Double> sums = fill(room, runs, random);
      List<Long> holding =
          LongStream.range(50, 2000).filter(at -> random.nextBoolean()).boxed().toList();
      Sieve sieve =
          Lists.stored(holding.stream().map(at -> new Annotation(at, at)).toList())
              .sieve(Integer.MAX_VALUE);
      double least = random.nextInt(80);
      double leastIfStopped = least + random.nextInt(40);
      for (int i = 0; i < runs; i++) {
        room.cells.add(room.run(i));
      }
      for (int i = 0; i < runs; i++) {
        room.cells.sift(room.run(i), least, leastIfStopped, seed % 3 == 0 ? null : sieve);
      }
      room.cells.clear();
      Scored merged = room.merge(runs);
      for (int i = 0; i < merged.size; i++) {
        assertThat(merged.scores[i]).isEqualTo(sums.get(merged.starts[i]));
      }
      List<Long> kept = Arrays.stream(merged.starts, 0, merged.size).boxed().toList();
      List<Long> hopeful = new ArrayList<>();
      for (Map.Entry<Long, Double> unit : sums.entrySet()) {
        boolean mayHold = seed % 3 == 0 || holding.contains(unit.getKey());
        if (unit.getValue() >= (mayHold ? least : leastIfStopped)) {
          hopeful.add(unit.getKey());
        }
      }
      assertThat(kept).containsAll(hopeful);
      hopeless += sums.size() - hopeful.size();
      hopelessKept += kept.size() - hopeful.size();
    }
    assertThat(hopelessKept).isLessThan(hopeless / 10);
  }

  /** Fills the first runs, some with nothing, and returns each unit's sum. */
  private static Map<Long, Double> fill(Workspace room, int runs, Random random) {
    Map<Long, Double> sums = new TreeMap<>();
    for (int i = 0; i < runs; i++) {
      Scored run = room.run(i);
      run.size = 0;
      long start = random.nextInt(100);
      for (int left = random.nextInt(1 << random.nextInt(9)); left > 0; left--) {
        start += 1 + random.nextInt(4);
        double score = random.nextInt(50);
        run.add(start, score);
        sums.merge(start, score, Double::sum);
      }
    }
    return sums;
  }

  @Test
  void leadersAreTheBestAndTheirTiesUnlessTheyOwnToALostBet() {
    int lost = 0;
    int wonWithLess = 0;
    for (int seed : Seeds.upTo(SEEDS)) {
      Random random = new Random(seed * 7919L);
      int k = 1 + random.nextInt(300);
      int crowded = seed % 2 == 0 ? 0 : random.nextInt(k);
      int distinct = 2 << random.nextInt(12);
      double[] scores = new double[1 + random.nextInt(4000)];
      Arrays.setAll(scores, i -> 1 + random.nextInt(distinct) + (i < crowded ? distinct : 0));
      double last = Arrays.stream(scores).sorted().toArray()[Math.max(0, scores.length - k)];
      long[] expected =
          LongStream.range(0, scores.length).filter(i -> scores[(int) i] >= last).toArray();
      TopK sure = new TopK(k, false);
      TopK speculating = new TopK(k, true);
      int saved = offerAll(sure, scores) - offerAll(speculating, scores);
      assertThat(startsOf(sure.finish())).isEqualTo(expected);
      Scored best = speculating.finish();
      if (best == null) {
        assertThat(crowded).isPositive();
        lost++;
      } else {
        assertThat(startsOf(best)).isEqualTo(expected);
        wonWithLess += saved > 0 ? 1 : 0;
      }
    }
    assertThat(lost).isGreaterThan(SEEDS / 10);
    assertThat(wonWithLess).isGreaterThan(SEEDS / 10);
  }

  /** Offers, by windows, the units that reach the floor, and returns how many those were. */
  private static int offerAll(TopK leaders, double[] scores) {
    int offered = 0;
    for (int next = 0; next < scores.length; ) {
      Scored window = new Scored();
      for (int end = Math.min(scores.length, next + 50); next < end; next++) {
        window.add(next, scores[next]);
      }
      window.keepAtLeast(leaders.floor());
      leaders.offer(window, (double) next / scores.length);
      offered += window.size;
    }
    return offered;
  }

  private static long[] startsOf(Scored units) {
    return Arrays.copyOf(units.starts, units.size);
  }

  @Test
  void scoresSortAsTheirKeysDo() {
    for (int seed : Seeds.upTo(SEEDS)) {
      Random random = new Random(seed * 7919L);
      long[] keys = new long[random.nextInt(400)];
      Arrays.setAll(
          keys, i -> ScoreOrder.key(random.nextInt(30) * (float) Math.exp(random.nextInt(9)), i));
      long[] expected = Arrays.stream(keys).sorted().toArray();
      assertThat(ScoreOrder.sort(keys, keys.length)).isEqualTo(expected);
    }
  }

  @Test
  void theTableOfUnitsFindsWhatAScanDoes() throws IOException {
    for (int seed : Seeds.upTo(SEEDS / 4)) {
      Random random = new Random(seed * 7919L);
      long limit = 3000L << random.nextInt(30);
      List<Annotation> units = Lists.random(random, 1 + random.nextInt(600), limit);
      UnitTable table = new UnitTable(Lists.onHeap(units), limit);
      long[] addresses = random.longs(100, 0, limit).toArray();
      for (int i = 0; i < 50 && !units.isEmpty(); i++) {
        addresses[i] = units.get(random.nextInt(units.size())).start();
      }
      int[] found = table.ceilings(addresses, addresses.length);
      for (int i = 0; i < found.length; i++) {
        long address = addresses[i];
        Annotation next = units.stream().filter(u -> u.start() >= address).findFirst().orElse(null);
        assertThat(table.start(found[i])).isEqualTo(next == null ? Cursor.END : next.start());
        if (next != null) {
          assertThat(table.end(found[i])).isEqualTo(next.end());
          assertThat(table.value(found[i])).isEqualTo(next.value().bits());
        }
      }
    }
  }
}
