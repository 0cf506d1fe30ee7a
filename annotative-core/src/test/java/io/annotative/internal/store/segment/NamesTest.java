package io.annotative.internal.store.segment;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.Random;
import java.util.TreeSet;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class NamesTest {
  /** The first look-ups search the file. They pay for the blocks' heads, which the others use. */
  @Test
  void lookUpsFindWhatASortedSetDoes() throws IOException {
    for (int seed : Seeds.upTo(3)) {
      Random random = new Random(seed * 7919L);
      TreeSet<String> names = new TreeSet<>();
      while (names.size() < 3000) {
        names.add(name(random));
      }
      try (Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard())) {
        try (Transaction transaction = store.begin()) {
          long at = transaction.append("word").start();
          for (String name : names) {
            transaction.annotate(name, at, at);
          }
          transaction.commit();
        }
        store.compact();
        try (Snapshot snapshot = store.snapshot()) {
          for (int i = 0; i < 2000; i++) {
            String name = name(random);
            assertThat(snapshot.count(Expr.feature(name))).isEqualTo(names.contains(name) ? 1 : 0);
            String next = names.ceiling(name);
            IndexView.Features features = snapshot.features(name);
            assertThat(features.next() ? features.name() : null)
                .isEqualTo(next != null && next.startsWith(name) ? next : null);
          }
        }
      }
    }
  }

  /** Names differ first before, at or after the end of a head, and in bytes of either sign. */
  private static String name(Random random) {
    StringBuilder name = new StringBuilder("<" + "m".repeat(7 * random.nextInt(5)));
    random.ints(1 + random.nextInt(6), 0, 4).forEach(letter -> name.append("azé語".charAt(letter)));
    return name.toString();
  }
}
