package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ValueProbeTest {
  @Test
  void probingFindsTheValuesThatAMapDoes() throws IOException {
    for (int seed : Seeds.upTo(300)) {
      Random random = new Random(seed * 7919L);
      long limit = 2000L << random.nextInt(20);
      List<Annotation> list = Lists.random(random, 1 + random.nextInt(1500), limit);
      if (list.isEmpty()) {
        continue;
      }
      TreeMap<Long, Value> values = new TreeMap<>();
      list.forEach(a -> values.put(a.start(), a.value()));
      TreeSet<Long> sought = new TreeSet<>();
      for (int left = 1 << random.nextInt(11); left > 0; left--) {
        sought.add(list.get(random.nextInt(list.size())).start() + random.nextInt(2));
        sought.add(random.nextLong(2 * limit));
      }
      Probe probe = new AssertingProbe(Lists.stored(list).probe(true, 0));
      while (!sought.isEmpty()) {
        long[] keys = new long[Math.min(sought.size(), 1 + random.nextInt(200))];
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < keys.length; i++) {
          keys[i] = sought.pollFirst();
          Value value = values.get(keys[i]);
          if (value != null) {
            expected.add(i + " " + value.kind() + " " + value.bits());
          }
        }
        int[] which = new int[keys.length];
        byte[] kinds = new byte[keys.length];
        long[] bits = new long[keys.length];
        List<String> actual = new ArrayList<>();
        for (int i = 0, n = probe.findValues(keys, keys.length, which, kinds, bits); i < n; i++) {
          actual.add(which[i] + " " + kinds[i] + " " + bits[i]);
        }
        assertThat(actual).as("seed %d", seed).isEqualTo(expected);
      }
    }
  }
}
