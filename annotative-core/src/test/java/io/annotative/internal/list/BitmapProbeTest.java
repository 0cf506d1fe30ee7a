package io.annotative.internal.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BitmapProbeTest {
  @Test
  void itAnswersAsTheListDoes() throws IOException {
    for (int seed : Seeds.upTo(300)) {
      Random random = new Random(seed * 7919L);
      List<Annotation> points = new ArrayList<>();
      long first = random.nextInt(200);
      int gap = 1 << random.nextInt(7);
      for (long at = first + random.nextInt(200);
          points.size() < 300;
          at += 1 + random.nextInt(random.nextInt(100) == 0 ? 900 : gap)) {
        points.add(new Annotation(at, at));
      }
      HeapList list = Lists.onHeap(points);
      long last = points.get(points.size() - 1).start();
      assertThat(Sieve.isExact(list.count(), last - first)).isTrue();
      Lists.checkProbes(
          random, new Sieve(list.cursor(false), list.count(), first, last).probe(list), points);
    }
  }
}
