package io.annotative.internal.query.batch;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.list.Lists;
import io.annotative.internal.list.Probe;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class UnionProbeTest {
  @Test
  void itAnswersAsTheMergedListDoes() throws IOException {
    for (int seed : Seeds.upTo(200)) {
      Random random = new Random(seed * 7919L);
      Probe[] parts = new Probe[2 + random.nextInt(4)];
      TreeSet<Long> all = new TreeSet<>();
      for (int i = 0; i < parts.length; i++) {
        TreeSet<Long> own =
            new TreeSet<>(
                random
                    .longs(
                        1 + random.nextInt(1 << random.nextInt(11)), 0, 10 + random.nextInt(20_000))
                    .boxed()
                    .toList());
        parts[i] = Lists.stored(points(own)).probe(false, 0);
        all.addAll(own);
      }
      Lists.checkProbes(
          random,
          new UnionProbe(parts, () -> Lists.onHeap(points(all)).cursor(false)),
          points(all));
    }
  }

  private static List<Annotation> points(Set<Long> addresses) {
    return addresses.stream().map(at -> new Annotation(at, at)).toList();
  }
}
