package io.annotative.internal.topk;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Lists;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RankingKernelsTest {
  private static final int SEEDS = 200 * Integer.getInteger("tests.multiplier", 1);

  @Test
  void aMergeAddsTheScoresOfSharedUnits() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      Map<Long, Double> expected = new TreeMap<>();
      Scored[] sides = {new Scored(), new Scored()};
      for (Scored side : sides) {
        long start = random.nextInt(100);
        for (int left = random.nextInt(1 << random.nextInt(9)); left > 0; left--) {
          start += 1 + random.nextInt(4);
          double score = random.nextInt(50);
          side.add(start, score);
          expected.merge(start, score, Double::sum);
        }
      }
      Scored merged = new Scored();
      merged.merge(sides[0], sides[1]);
      assertThat(Arrays.stream(merged.starts, 0, merged.size).boxed().toList())
          .isEqualTo(List.copyOf(expected.keySet()));
      assertThat(Arrays.stream(merged.scores, 0, merged.size).boxed().toList())
          .isEqualTo(List.copyOf(expected.values()));
    }
  }

  @Test
  void scoresSortAsTheirKeysDo() {
    for (int seed = 0; seed < SEEDS; seed++) {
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
    for (int seed = 0; seed < SEEDS / 4; seed++) {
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
