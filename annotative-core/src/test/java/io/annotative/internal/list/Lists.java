package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.internal.Values;
import io.annotative.internal.format.v1.ListWriter;
import io.annotative.internal.format.v1.StoredList;
import io.annotative.internal.io.PageFile;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/** Random lists, in memory and in files, for tests. */
public final class Lists {
  private Lists() {}

  /** Returns up to {@code count} annotations in {@code [0, limit)}, in one of several styles. */
  public static List<Annotation> random(Random random, int count, long limit) {
    long meanGap = Math.max(1, limit / Math.max(1, count));
    long maxLength = random.nextBoolean() ? 0 : 1 + random.nextLong(3 * meanGap);
    boolean regular = random.nextInt(4) == 0;
    boolean bursts = !regular && count > 100 && random.nextInt(3) == 0;
    boolean disjoint = random.nextBoolean();
    int valueStyle = random.nextInt(11);
    List<Annotation> list = new ArrayList<>();
    long start = -1;
    long end = -1;
    while (list.size() < count) {
      long gap = regular ? meanGap + random.nextInt(2) : 1 + random.nextLong(2 * meanGap);
      gap =
          !bursts
              ? gap
              : random.nextInt(40) == 0
                  ? gap * Math.min(30, limit / gap / 4 + 1)
                  : 1 + random.nextInt(3);
      start = (disjoint ? end : start) + (random.nextInt(5) == 0 && !regular ? 1 : gap);
      end = Math.max(end + 1, start + (regular ? maxLength : random.nextLong(maxLength + 1)));
      if (end >= limit) {
        break;
      }
      list.add(new Annotation(start, end, value(random, valueStyle)));
    }
    return list;
  }

  private static Value value(Random random, int style) {
    return switch (style) {
      case 0 -> Value.of(random.nextInt(40));
      case 1 -> Value.of(random.nextLong());
      case 2 -> Value.of((random.nextInt(4000) - 500) / 100.0);
      case 3 -> Value.of(random.nextInt(50) == 0 ? -0.0 : random.nextGaussian() * 1e10);
      case 4 -> value(random, 2 * random.nextInt(2) + 6 * random.nextInt(2));
      case 5 -> value(random, random.nextInt(7));
      case 9 -> Value.of((double) (random.nextLong() >> (11 + random.nextInt(5))));
      case 10 -> Value.of((double) ((1L << 49) - random.nextLong(1L << 50)));
      default -> Value.NONE;
    };
  }

  public static HeapList onHeap(List<Annotation> annotations) {
    HeapList list = new HeapList();
    annotations.forEach(a -> list.add(a.start(), a.end(), a.value().kind(), a.value().bits()));
    return list;
  }

  /** Writes a list that is not empty to a file in memory, and opens it. */
  public static StoredList stored(List<Annotation> annotations) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    long position = write(directory, annotations);
    return open(directory, position, annotations.size());
  }

  public static long write(Directory directory, List<Annotation> annotations) throws IOException {
    try (IndexOutput out = directory.createOutput("list", IOContext.DEFAULT)) {
      PageWriter pages = new PageWriter(out);
      ListWriter writer = new ListWriter(pages, 0);
      for (Annotation a : annotations) {
        writer.add(a.start(), a.end(), a.value().kind(), a.value().bits());
      }
      long position = writer.finish();
      pages.finish();
      return position;
    }
  }

  public static StoredList open(Directory directory, long position, int count) throws IOException {
    PageFile file = new PageFile(directory.openInput("list", IOContext.DEFAULT));
    return new StoredList(file.reader(), position, count, 0);
  }

  public static Annotation current(Cursor cursor) {
    int i = cursor.index;
    return cursor.exhausted()
        ? Annotation.AFTER_ALL
        : new Annotation(
            cursor.start(), cursor.end(), Value.ofBits(cursor.kinds[i], cursor.values[i]));
  }

  public static List<Annotation> drain(Cursor cursor) throws IOException {
    List<Annotation> all = new ArrayList<>();
    for (cursor.nextBatch(); !cursor.exhausted(); cursor.consume(1)) {
      all.add(current(cursor));
    }
    return all;
  }

  /** Checks all four methods at random addresses, in random order, against a linear search. */
  public static void checkHopper(Random random, Hopper hopper, List<Annotation> expected)
      throws IOException {
    for (int i = 0; i < 60; i++) {
      long k = key(random, expected);
      switch (random.nextInt(4)) {
        case 0 ->
            assertThat(hopper.tau(k))
                .as("tau %d", k)
                .isEqualTo(first(expected, a -> a.start() >= k));
        case 1 ->
            assertThat(hopper.rho(k)).as("rho %d", k).isEqualTo(first(expected, a -> a.end() >= k));
        case 2 ->
            assertThat(hopper.tauBack(k))
                .as("tau' %d", k)
                .isEqualTo(last(expected, a -> a.end() <= k));
        default ->
            assertThat(hopper.rhoBack(k))
                .as("rho' %d", k)
                .isEqualTo(last(expected, a -> a.start() <= k));
      }
    }
  }

  /** Walks a new cursor with a random mix of steps and short and long seeks. */
  public static void checkCursor(Random random, Cursor cursor, List<Annotation> expected)
      throws IOException {
    int stride = 1 << random.nextInt(9);
    cursor.seekStart(Cursor.BEGIN);
    for (int at = 0; at < expected.size(); ) {
      assertThat(current(cursor)).isEqualTo(expected.get(at));
      Annotation goal = expected.get(Math.min(expected.size() - 1, at + random.nextInt(stride)));
      long k = (random.nextBoolean() ? goal.start() : goal.end()) + random.nextInt(3) - 1;
      int before = at;
      int move = random.nextInt(4);
      while (at < expected.size()
          && (move == 0 ? expected.get(at).start() : expected.get(at).end()) < k) {
        at++;
      }
      switch (move) {
        case 0 -> cursor.seekStart(k);
        case 1 -> cursor.seekEnd(k);
        case 2 ->
            assertThat(cursor.passEndsBefore(k, Cursor.BEGIN))
                .isEqualTo(at == before ? Cursor.BEGIN : expected.get(at - 1).start());
        default -> {
          cursor.consume(1);
          at = before + 1;
        }
      }
    }
    assertThat(cursor.exhausted()).isTrue();
  }

  /** Asks a new probe for sparse or dense keys, in one of the four ways. */
  public static void checkProbes(Random random, Probe fresh, List<Annotation> expected)
      throws IOException {
    Probe probe = new AssertingProbe(fresh);
    long[] keys =
        LongStream.generate(() -> key(random, expected))
            .limit(1L << random.nextInt(11))
            .map(key -> Math.max(-9, Math.min(Annotation.MAX_ADDRESS, key)))
            .sorted()
            .toArray();
    int way = random.nextInt(4);
    long[] first = new long[Cursor.BATCH];
    long[] second = new long[Cursor.BATCH];
    for (int from = 0, at = 0, count; from < keys.length; from += count) {
      count = Math.min(keys.length - from, 1 + random.nextInt(Cursor.BATCH));
      long[] batch = Arrays.copyOfRange(keys, from, from + count);
      if (way == 3) {
        probe.findExactly(batch, count, 1, second, first);
      } else if (way == 2) {
        probe.findAround(batch, count, 1, end -> Cursor.BEGIN, first, second);
      } else {
        probe.find(way == 1, batch, count, 1, second, first);
      }
      for (int i = 0; i < count; i++) {
        while (at < expected.size()
            && (way % 3 == 0 ? expected.get(at).start() : expected.get(at).end()) <= batch[i]) {
          at++;
        }
        boolean past = at == expected.size();
        if (way == 3 && !past && expected.get(at).start() > batch[i] + 1) {
          assertThat(second[i]).isBetween(batch[i] + 2, expected.get(at).start());
          continue;
        }
        assertThat(second[i]).isEqualTo(past ? Cursor.END : expected.get(at).start());
        long other =
            way == 2
                ? (at == 0 ? -Cursor.END : expected.get(at - 1).start())
                : past ? Cursor.END : expected.get(at).end();
        assertThat(way == 3 ? other : first[i]).isEqualTo(other);
      }
      assertThat(probe.start()).isEqualTo(second[count - 1]);
    }
  }

  /** Asks a new probe with values for witnesses in ranges, which may overlap. */
  public static void checkWitnesses(Random random, Probe probe, List<Annotation> expected)
      throws IOException {
    int oneIn = 1 << random.nextInt(9);
    ValueTest test =
        (kind, bits) -> kind != Values.NONE && Math.floorMod(bits, oneIn + 1) == 0 ? 1 : 0;
    long[] bounds =
        LongStream.generate(() -> key(random, expected))
            .limit(1L << random.nextInt(9))
            .map(key -> Math.max(-9, Math.min(Annotation.MAX_ADDRESS, key)))
            .sorted()
            .toArray();
    for (int i = 0, apart = random.nextInt(3); i + apart < bounds.length; i++) {
      long from = bounds[i];
      long to = bounds[i + apart];
      Annotation witness =
          first(
              expected,
              a ->
                  a.start() >= from
                      && (a.end() > to || test.test(a.value().kind(), a.value().bits()) == 1));
      assertThat(probe.endOfWitness(from, to, test))
          .isEqualTo(witness.isSentinel() ? Cursor.END : witness.end());
    }
  }

  private static long key(Random random, List<Annotation> list) {
    if (list.isEmpty() || random.nextInt(12) == 0) {
      return new long[] {Long.MIN_VALUE, -1, 0, 7, Long.MAX_VALUE}[random.nextInt(5)];
    }
    Annotation near = list.get(random.nextInt(list.size()));
    return (random.nextBoolean() ? near.start() : near.end()) + random.nextInt(7) - 3;
  }

  private static Annotation first(List<Annotation> list, Predicate<Annotation> test) {
    return list.stream().filter(test).findFirst().orElse(Annotation.AFTER_ALL);
  }

  private static Annotation last(List<Annotation> list, Predicate<Annotation> test) {
    return list.stream().filter(test).reduce((a, b) -> b).orElse(Annotation.BEFORE_ALL);
  }
}
