package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PartitionTest {
  @Test
  void everyAddressLiesInTheDocumentThatASearchOfTheBasesFinds() {
    for (int seed : Seeds.upTo(200)) {
      Random random = new Random(seed * 7919L);
      long[] bases = new long[2 + random.nextInt(1 << random.nextInt(11))];
      long usual = 1L << random.nextInt(random.nextBoolean() ? 9 : 34);
      for (int i = 1; i < bases.length; i++) {
        bases[i] = bases[i - 1] + 1 + random.nextLong(random.nextInt(300) == 0 ? 100_000 : usual);
      }
      Partition partition = new Partition(bases);
      for (int doc = 0; doc < bases.length; doc++) {
        assertThat(partition.base(doc)).isEqualTo(bases[doc]);
      }
      for (int i = 0; i < 300; i++) {
        long near = bases[random.nextInt(bases.length)] - random.nextInt(2);
        long address = Math.max(0, i % 2 == 0 ? near : random.nextLong(partition.limit() + 1));
        int found = Arrays.binarySearch(bases, address);
        assertThat(partition.document(address))
            .as("seed %d", seed)
            .isEqualTo(found >= 0 ? found : ~found - 1);
      }
    }
  }

  @Test
  void aCollectionOfMsMarcosSizeTakesUnder32Megabytes() {
    Random random = new Random(1);
    long[] bases = new long[8_841_824];
    for (int i = 1; i < bases.length; i++) {
      bases[i] = bases[i - 1] + 20 + random.nextInt(80);
    }
    Partition plain = new Partition(bases);
    assertThat(plain.ramBytesUsed()).isLessThan(32_000_000);
    assertThat(plain.couldUseBitmap()).isTrue();
    Partition quick = plain.withBitmap();
    for (int i = 0; i < 10_000; i++) {
      long address = random.nextLong(plain.limit());
      assertThat(quick.document(address)).isEqualTo(plain.document(address));
    }
  }
}
