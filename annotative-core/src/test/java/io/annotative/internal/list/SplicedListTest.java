package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Hopper;
import io.annotative.internal.Values;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A spliced list reads as the plain list with the same annotations does. */
class SplicedListTest {
  private static final int WIDTH = 40;
  private static final int RANGES = 60;

  @Test
  void hoppersAndCursorsAgreeWithAPlainList() throws IOException {
    for (int seed = 0; seed < 100 * Integer.getInteger("tests.multiplier", 1); seed++) {
      Random random = new Random(seed);
      HeapList base = new HeapList();
      HeapList patch = new HeapList();
      HeapList plain = new HeapList();
      LongStream.Builder replaced = LongStream.builder();
      int odds = 1 + random.nextInt(20);
      for (long from = 0; from < WIDTH * RANGES; from += WIDTH) {
        if (random.nextInt(odds) == 0) {
          replaced.add(from);
          fill(random, from, seed % 2 == 0, base);
          fill(random, from, seed % 3 == 0, patch, plain);
        } else {
          fill(random, from, seed % 2 == 0, base, plain);
        }
      }
      long[] from = replaced.build().toArray();
      long[] to = LongStream.of(from).map(start -> start + WIDTH - 1).toArray();
      compare(new SplicedList(base, from, to, patch), plain, random);
    }
  }

  private static void fill(Random random, long from, boolean valued, HeapList... lists) {
    int step = 1 + random.nextInt(2 * WIDTH);
    for (long start = from + random.nextInt(step); start < from + WIDTH; ) {
      long end = Math.min(from + WIDTH - 1, start + random.nextInt(3));
      for (HeapList list : lists) {
        list.add(start, end, valued ? Values.LONG : Values.NONE, valued ? start : 0);
      }
      start += 1 + random.nextInt(step);
    }
  }

  private static void compare(SplicedList spliced, HeapList plain, Random random)
      throws IOException {
    assertThat(spliced.count()).isEqualTo(plain.count());
    Hopper ours = spliced.hopper();
    Hopper theirs = plain.hopper();
    Cursor cursor = spliced.cursor(true);
    Cursor expected = plain.cursor(true);
    int stride = 1 << random.nextInt(11);
    for (long k = 0; !expected.exhausted(); k += 1 + random.nextInt(stride)) {
      assertThat(List.of(ours.tau(k), ours.rho(k), ours.tauBack(k), ours.rhoBack(k)))
          .isEqualTo(List.of(theirs.tau(k), theirs.rho(k), theirs.tauBack(k), theirs.rhoBack(k)));
      if (random.nextBoolean()) {
        assertThat(cursor.passEndsBefore(k, -1)).isEqualTo(expected.passEndsBefore(k, -1));
      } else {
        long minEnd = k + random.nextInt(4);
        cursor.seek(k, minEnd);
        expected.seek(k, minEnd);
      }
      assertThat(current(cursor)).isEqualTo(current(expected));
    }
  }

  private static List<Number> current(Cursor at) {
    return at.exhausted()
        ? List.of()
        : List.of(at.start(), at.end(), at.kinds[at.index], at.values[at.index]);
  }
}
