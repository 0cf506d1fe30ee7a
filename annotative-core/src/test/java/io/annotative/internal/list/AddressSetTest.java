package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AddressSetTest {
  @Test
  void addressesComeSortedAndDistinct() throws IOException {
    for (int seed : Seeds.upTo(100)) {
      Random random = new Random(seed * 7919L);
      long[] addresses =
          random
              .longs(
                  random.nextInt(1 << random.nextInt(seed == 0 ? 1 : 18)),
                  0,
                  1L << random.nextInt(60))
              .toArray();
      AddressSet set = new AddressSet("a set");
      Arrays.stream(addresses).forEach(set::add);
      assertThat(
              Lists.drain(set.toList().cursor(false)).stream()
                  .mapToLong(Annotation::start)
                  .toArray())
          .isEqualTo(Arrays.stream(addresses).sorted().distinct().toArray());
    }
  }
}
