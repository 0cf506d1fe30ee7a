package io.annotative.internal.store.segment;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.list.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RangesTest {
  private static final int LIMIT = 20_000;

  @Test
  void unionsAnswerAsASetOfBits() throws IOException {
    for (int seed : Seeds.upTo(12)) {
      Random random = new Random(seed * 7919L);
      BitSet expected = new BitSet();
      Ranges ranges = Ranges.EMPTY;
      for (int round = 0; round < 12; round++) {
        Ranges.Builder more = new Ranges.Builder();
        for (int runs = 1 << random.nextInt(12); runs > 0; runs--) {
          int first = random.nextInt(LIMIT);
          int length = 1 + random.nextInt(random.nextInt(900) == 0 ? 4000 : 2);
          more.add(first, first + length - 1);
          expected.set(first, first + length);
        }
        ranges = ranges.union(more.build());
        check(random, ranges, expected);
      }
    }
  }

  private static void check(Random random, Ranges ranges, BitSet expected) throws IOException {
    List<Annotation> runs = new ArrayList<>();
    for (int at = expected.nextSetBit(0); at >= 0; at = expected.nextSetBit(at)) {
      int first = at;
      at = expected.nextClearBit(at);
      runs.add(new Annotation(first, at - 1));
    }
    assertThat(Lists.drain(ranges.asList().cursor(true))).isEqualTo(runs);
    Lists.checkHopper(random, ranges.asList().hopper(), runs);
    for (int i = 0; i < 200; i++) {
      int first = random.nextInt(LIMIT);
      int length = 1 + random.nextInt(1 << random.nextInt(14));
      int count = expected.get(first, first + length).cardinality();
      assertThat(ranges.count(first, first + length - 1)).isEqualTo(count);
      assertThat(ranges.intersects(first, first + length - 1)).isEqualTo(count > 0);
      assertThat(ranges.covers(first, first + length - 1)).isEqualTo(count == length);
    }
  }

  @Test
  void oneMoreRunCopiesOnlyItsNeighbours() {
    Ranges.Builder many = new Ranges.Builder();
    for (long at = 0; at < 1_000_000; at += 5) {
      many.add(at, at);
    }
    Ranges before = many.build();
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      long at = random.nextInt(1_000_000);
      Ranges after = before.union(Ranges.of(at, at));
      assertThat(after.covers(at, at)).isTrue();
      assertThat(after.runsNotSharedWith(before)).isLessThanOrEqualTo(3 * Ranges.CHUNK);
      before = after;
    }
  }
}
