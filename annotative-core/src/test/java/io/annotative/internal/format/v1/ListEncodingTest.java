package io.annotative.internal.format.v1;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Lists;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Probe;
import io.annotative.internal.list.ValueSummary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;

class ListEncodingTest {
  private static final int[] COUNTS = {1, 2, 5, 127, 128, 129, 256, 257, 1500, 2500};

  @Test
  void listsComeBackAsWrittenWhateverTheAccess() throws IOException {
    for (int seed : Seeds.upTo(800)) {
      Random random = new Random(seed);
      int count = COUNTS[random.nextInt(COUNTS.length)];
      long limit =
          random.nextInt(5) == 0 ? 1L << (30 + random.nextInt(30)) : count << random.nextInt(9);
      List<Annotation> expected = Lists.random(random, count, limit);
      if (expected.isEmpty()) {
        continue;
      }
      checkStarts(new Random(seed), expected);
      for (AnnotationList list : List.of(Lists.stored(expected), Lists.onHeap(expected))) {
        assertThat(Lists.drain(list.cursor(true))).as("seed %d", seed).isEqualTo(expected);
        Lists.checkCursor(random, list.cursor(true), expected);
        Lists.checkProbes(random, list.probe(false, 0), expected);
        Lists.checkWitnesses(random, list.probe(true, 0), expected);
        Lists.checkHopper(random, list.hopper(), expected);
        ValueSummary summary = new ValueSummary();
        ValueSummary scanned = new ValueSummary();
        list.summarize(summary);
        expected.forEach(a -> scanned.add(a.value().kind(), a.value().bits()));
        assertThat(
                List.of(
                    summary.hits(), summary.values(), summary.min(), summary.max(), summary.sum()))
            .isEqualTo(
                List.of(
                    scanned.hits(), scanned.values(), scanned.min(), scanned.max(), scanned.sum()));
        LongSummaryStatistics widths =
            expected.stream().mapToLong(a -> a.end() - a.start() + 1).summaryStatistics();
        assertThat(list.shape().minWidth()).isEqualTo(widths.getMin());
        assertThat(list.shape().maxWidth()).isEqualTo(widths.getMax());
      }
    }
  }

  @Test
  void probingEveryAddressFindsThePointsAndNoOthers() throws IOException {
    for (int seed : Seeds.upTo(20)) {
      Random random = new Random(seed * 7919L);
      int gap = 2 << random.nextInt(6);
      List<Annotation> points = new ArrayList<>();
      for (long at = 0; points.size() < 20_000; at += 1 + random.nextInt(1 + random.nextInt(gap))) {
        points.add(new Annotation(at, at));
      }
      Probe probe = Lists.stored(points).probe(false, 0);
      List<Annotation> matched = new ArrayList<>();
      long[] found = new long[Cursor.BATCH];
      for (long from = 0; !probe.exhausted(); from += found.length) {
        long[] keys = LongStream.range(from, from + found.length).toArray();
        probe.findExactly(keys, keys.length, 0, found, new long[keys.length]);
        IntStream.range(0, keys.length)
            .filter(i -> found[i] == keys[i])
            .forEach(i -> matched.add(new Annotation(keys[i], keys[i])));
      }
      assertThat(matched.size()).isEqualTo(points.size());
      assertThat(matched).isEqualTo(points);
    }
  }

  @Test
  void nestedAndRepeatedAnnotationsAreStoredButNotMinimal() throws IOException {
    Random random = new Random(1);
    List<Annotation> raw = new ArrayList<>();
    for (long start = 0; raw.size() < 700; start += random.nextInt(2)) {
      raw.add(new Annotation(start, start + random.nextInt(9)));
    }
    StoredList list = Lists.stored(raw);
    assertThat(list.minimal()).isFalse();
    assertThat(Lists.drain(list.cursor(true))).isEqualTo(raw);
    for (int walk = 0; walk < 50; walk++) {
      checkStarts(random, raw);
    }
    for (Annotation sought : raw) {
      Cursor cursor = list.cursor(true);
      cursor.seekStart(sought.start());
      assertThat(Lists.current(cursor))
          .isEqualTo(raw.stream().filter(a -> a.start() == sought.start()).findFirst().get());
    }
  }

  @Test
  void everyFlippedByteIsHarmlessOrReportedAsCorruption() throws IOException {
    List<Annotation> expected = Lists.random(new Random(4), 400, 9000);
    Directory clean = new ByteBuffersDirectory();
    long position = Lists.write(clean, expected);
    byte[] bytes = new byte[(int) clean.fileLength("list")];
    clean.openInput("list", IOContext.DEFAULT).readBytes(bytes, 0, bytes.length);
    int reported = 0;
    for (int i = 0; i < bytes.length; i++) {
      Directory damaged = new ByteBuffersDirectory();
      try (IndexOutput out = damaged.createOutput("list", IOContext.DEFAULT)) {
        bytes[i] ^= 0x10;
        out.writeBytes(bytes, bytes.length);
        bytes[i] ^= 0x10;
      }
      try {
        assertThat(Lists.drain(Lists.open(damaged, position, expected.size()).cursor(true)))
            .isEqualTo(expected);
      } catch (CorruptIndexException e) {
        reported++;
      }
    }
    assertThat(reported).as("all but the footer's own checksum").isEqualTo(bytes.length - 4);
  }

  @Test
  void aPartitionFindsTheDocumentOfEveryAddress() {
    Random random = new Random(2);
    for (int longest : new int[] {1, 3, 100, 3000}) {
      long[] bases = new long[200];
      for (int i = 1; i < bases.length; i++) {
        bases[i] = bases[i - 1] + 1 + (random.nextBoolean() ? 0 : random.nextInt(longest));
      }
      Partition partition = new Partition(bases);
      for (int address = 0, document = 0; address <= partition.limit(); address++) {
        document += document + 1 < bases.length && bases[document + 1] == address ? 1 : 0;
        assertThat(partition.document(address)).isEqualTo(document);
      }
    }
  }

  /** Walks the starts with a random mix of steps and short and long advances. */
  private static void checkStarts(Random random, List<Annotation> expected) throws IOException {
    StartReader reader = new StartReader(Lists.stored(expected));
    int stride = 1 << random.nextInt(10);
    long last = -1;
    for (int at = 0; at < expected.size(); last = expected.get(at++).start()) {
      long goal = expected.get(Math.min(expected.size() - 1, at + random.nextInt(stride))).start();
      long key = goal - random.nextLong(1L << random.nextInt(6));
      boolean step = key <= last || random.nextInt(3) == 0;
      while (!step && expected.get(at).start() < key) {
        at++;
      }
      assertThat(step ? reader.next() : reader.advance(key)).isEqualTo(expected.get(at).start());
    }
  }
}
