package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConcatenationTest {
  @Test
  void partsAnswerAsTheWholeListDoes() throws IOException {
    for (int seed : Seeds.upTo(300)) {
      Random random = new Random(seed * 7919L);
      List<Annotation> expected = new ArrayList<>();
      List<Part> parts = new ArrayList<>();
      for (long first = 0, wanted = 2L + random.nextInt(5); parts.size() < wanted; ) {
        int count = 1 + random.nextInt(1 << random.nextInt(11));
        long width = (long) count << random.nextInt(8);
        long shift = first;
        List<Annotation> own =
            Lists.random(random, count, width).stream()
                .map(a -> new Annotation(a.start() + shift, a.end() + shift, a.value()))
                .toList();
        if (!own.isEmpty()) {
          parts.add(new Part(Lists.stored(own), first, first + width - 1, 0));
          expected.addAll(own);
        }
        first += width + random.nextInt(3);
      }
      AnnotationList list = Concatenation.of(parts);
      Lists.checkCursor(random, list.cursor(true), expected);
      Lists.checkWitnesses(random, list.probe(true, 0), expected);
      // Claims of much work make the parts fill the cache on the way.
      for (int round = 0; round < 6; round++) {
        Lists.checkProbes(random, list.probe(false, Integer.MAX_VALUE), expected);
      }
    }
  }
}
