package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.internal.vector.VectorBlock;
import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.VectorRanker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A store's vectors against a map of them, and its search against comparing with each. */
class VectorsTest {
  private static final StoreOptions SMALL = StoreOptions.standard().withBufferBytes(3000);

  static int[] seeds() {
    return Seeds.upTo(12);
  }

  private static float[] vector(Random random, int dimension) {
    float[] vector = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }

  private static float cosine(float[] a, float[] b) {
    double dot = 0;
    double left = 0;
    double right = 0;
    for (int i = 0; i < a.length; i++) {
      dot += (double) a[i] * b[i];
      left += (double) a[i] * a[i];
      right += (double) b[i] * b[i];
    }
    return (float) (dot / (Math.sqrt(left) * Math.sqrt(right)));
  }

  private static List<Long> nearest(
      Map<Long, float[]> vectors, float[] query, int k, Predicate<Long> accepted) {
    Map<Long, Float> scores = new TreeMap<>();
    vectors.forEach((address, vector) -> scores.put(address, cosine(query, vector)));
    return scores.keySet().stream()
        .filter(accepted)
        .sorted(Comparator.comparing(address -> -scores.get(address)))
        .limit(k)
        .toList();
  }

  private static List<Long> starts(List<RankedUnit> units) {
    return units.stream().map(RankedUnit::start).toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void vectorsFollowEveryChangeThroughMergesAndReopening(int seed) throws IOException {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(40);
    Directory directory = new ByteBuffersDirectory();
    NavigableMap<Long, float[]> model = new TreeMap<>();
    for (int round = 0; round < 3; round++) {
      try (Store store = Store.open(directory, SMALL)) {
        for (int step = 0; step < 12; step++) {
          try (Snapshot before = store.snapshot()) {
            NavigableMap<Long, float[]> old = new TreeMap<>(model);
            change(store, model, random, dimension);
            if (random.nextInt(8) == 0) {
              store.compact();
            }
            compare(before, old, random, dimension);
          }
        }
        try (Snapshot snapshot = store.snapshot()) {
          Directory copy = new ByteBuffersDirectory();
          snapshot.backup(copy);
          try (Snapshot copied = Snapshot.open(copy, snapshot.words())) {
            compare(copied, model, random, dimension);
          }
        }
      }
      assertThat(Store.check(directory).problems()).isEmpty();
    }
  }

  private static void change(
      Store store, NavigableMap<Long, float[]> model, Random random, int dimension)
      throws IOException {
    try (Transaction transaction = store.begin()) {
      Map<Long, float[]> set = new HashMap<>();
      List<Long> deleted = new ArrayList<>();
      List<Long> erased = new ArrayList<>();
      List<Annotation> records =
          new ArrayList<>(transaction.snapshot().hits(Expr.parse(":")).toList());
      for (Annotation record : records) {
        if (random.nextInt(15) == 0) {
          transaction.erase(record.start(), record.start());
          erased.add(record.start());
        } else if (random.nextInt(15) == 0) {
          transaction.deleteVectors("v", record.start(), record.end());
          deleted.add(record.start());
        }
      }
      records.removeIf(
          record ->
              transaction.snapshot().hasGap(record.start(), record.start())
                  || random.nextInt(6) > 0);
      for (int i = random.nextInt(20); i > 0; i--) {
        records.add(transaction.append(random.nextBoolean() ? "a red b" : "a blue b"));
      }
      for (Annotation record : records) {
        set.put(record.start(), vector(random, dimension));
        transaction.setVector("v", record.start(), record.end(), vector(random, dimension));
        transaction.setVector("v", record.start(), record.end(), set.get(record.start()));
      }
      transaction.ready();
      if (random.nextInt(6) > 0) {
        transaction.commit();
        deleted.forEach(model::remove);
        set.forEach((address, vector) -> model.put(transaction.permanent(address), vector));
        erased.forEach(model::remove);
      }
    }
  }

  private static void compare(
      Snapshot snapshot, Map<Long, float[]> model, Random random, int dimension)
      throws IOException {
    for (long address = 0; address < snapshot.addressLimit(); address++) {
      assertThat(snapshot.vector("v", address).orElse(null)).isEqualTo(model.get(address));
    }
    float[] query = vector(random, dimension);
    VectorRanker ranker = new VectorRanker(snapshot, "v");
    List<Long> red =
        snapshot.hits(Expr.parse("red")).toList().stream().map(hit -> hit.start() - 1).toList();
    assertThat(starts(ranker.search(query, 5))).isEqualTo(nearest(model, query, 5, any -> true));
    assertThat(starts(ranker.where(Expr.parse("red")).search(query, 5)))
        .isEqualTo(nearest(model, query, 5, red::contains));
  }

  @Test
  void aGraphFindsNearlyAllOfTheBestAlsoAfterItIsMended() throws IOException {
    Random random = new Random(1);
    Map<Long, float[]> model = new TreeMap<>();
    try (Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard())) {
      for (int added : new int[] {12_000, 1500}) {
        try (Transaction transaction = store.begin()) {
          transaction.erase(Expr.parse(": CONTAINING n0"));
          Map<Long, float[]> set = new HashMap<>();
          for (int i = 0; i < added; i++) {
            Annotation record = transaction.append("n" + i % 8);
            set.put(record.start(), vector(random, 12));
            transaction.setVector("v", record.start(), record.end(), set.get(record.start()));
          }
          transaction.commit();
          set.forEach((address, vector) -> model.put(transaction.permanent(address), vector));
        }
        store.compact();
        try (Snapshot snapshot = store.snapshot()) {
          model.keySet().removeIf(address -> snapshot.hasGap(address, address));
          assertThat(snapshot.state().segments().get(0).extras().vectors())
              .singleElement()
              .matches(VectorBlock.Header::linked);
          VectorRanker ranker = new VectorRanker(snapshot, "v").withCandidates(24);
          VectorRanker some = ranker.where(Expr.parse("n1 OR n2 OR n3 OR n4"));
          int found = 0;
          for (int i = 0; i < 25; i++) {
            float[] query = vector(random, 12);
            List<Long> best = nearest(model, query, 10, any -> true);
            assertThat(starts(ranker.exact().search(query, 10))).isEqualTo(best);
            found += (int) starts(ranker.search(query, 10)).stream().filter(best::contains).count();
            found +=
                (int)
                    some.search(query, 10).stream()
                        .filter(some.exact().search(query, 10)::contains)
                        .count();
          }
          assertThat(found).isGreaterThan(475);
        }
      }
    }
  }

  @Test
  void aBadVectorIsRefusedAndChangesNothing() throws IOException {
    try (Store store = Store.open(new ByteBuffersDirectory(), SMALL);
        Transaction transaction = store.begin()) {
      long at = transaction.append("text").start();
      transaction.setVector("v", at, at, new float[] {1, 2});
      assertThatThrownBy(() -> transaction.setVector("v", at, at, new float[] {1, 2, 3}))
          .hasMessageContaining("has 3 numbers");
      assertThatThrownBy(() -> transaction.setVector("v", at, at, new float[2]))
          .hasMessageContaining("all zeros");
      assertThatThrownBy(() -> transaction.setVector("v", at, at, new float[] {1, Float.NaN}))
          .hasMessageContaining("number 2");
      transaction.setVector("other", at, at, new float[] {Float.MAX_VALUE, Float.MIN_VALUE, 0});
      transaction.commit();
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(snapshot.vector("v", 0).orElseThrow()).containsExactly(1, 2);
        assertThat(
                new VectorRanker(snapshot, "other")
                    .search(new float[] {Float.MIN_VALUE, 0, 0}, 1)
                    .get(0)
                    .score())
            .isEqualTo(1);
      }
    }
  }

  @Test
  void twoTransactionsCannotBeginASetWithTwoDimensions() throws IOException {
    try (Store store = Store.open(new ByteBuffersDirectory(), SMALL);
        Transaction first = store.begin();
        Transaction second = store.begin()) {
      long one = first.append("one").start();
      first.setVector("v", one, one, new float[] {1});
      long two = second.append("two").start();
      second.setVector("v", two, two, new float[] {1, 2});
      first.ready();
      assertThatThrownBy(second::commit).isInstanceOf(ConflictException.class);
    }
  }
}
