package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;

/**
 * A workload in which half a transaction shows. A writer's transaction number n appends three
 * records, one with a vector, erases one of those before, and notes n in an annotation on the
 * store's first address.
 */
final class Ledger {
  private Ledger() {}

  /** Gives an empty store its first address. */
  static void begin(Store store) throws IOException {
    try (Transaction transaction = store.begin()) {
      if (transaction.snapshot().addressLimit() == 0) {
        transaction.append("origin");
        transaction.commit();
      }
    }
  }

  /** Commits a writer's next transaction, and returns its number. */
  static long next(Store store, int writer) throws IOException {
    try (Transaction transaction = store.begin()) {
      long number = last(transaction.snapshot(), writer) + 1;
      transaction.erase(Expr.parse(": CONTAINING (w%d AND spare)".formatted(writer)));
      String filler = number % 5 == 0 ? " and so on".repeat(300) : "";
      for (String word : List.of("kept", "spare", "kept")) {
        Annotation record = transaction.append("w" + writer + " " + word + " n" + number + filler);
        if (word.equals("spare")) {
          transaction.setVector(
              "w" + writer, record.start(), record.end(), new float[] {1, (float) number});
        }
      }
      transaction.annotate("last=" + writer, 0, 0, Value.of(number));
      if (number % 3 == 0) {
        transaction.ready();
      }
      transaction.commit();
      return number;
    }
  }

  private static long last(Snapshot snapshot, int writer) throws IOException {
    return snapshot.hopper(Expr.feature("last=" + writer)).tau(0).value().longValue();
  }

  /** Checks that a writer's transactions are all whole, and returns how many there are. */
  static long verify(Snapshot snapshot, int writer) throws IOException {
    long last = last(snapshot, writer);
    String word = "w" + writer;
    assertThat(snapshot.count(Expr.text(word + " kept"))).isEqualTo(2 * last);
    List<Annotation> spare = snapshot.hits(Expr.text(word + " spare")).toList();
    assertThat(spare).hasSize(last == 0 ? 0 : 1);
    for (Annotation hit : spare) {
      assertThat(snapshot.translate(hit.start(), hit.end() + 1))
          .isEqualTo(word + " spare n" + last);
      assertThat(snapshot.vector(word, hit.start()).orElseThrow()).containsExactly(1, (float) last);
    }
    assertThat(snapshot.vectorSet(word).size()).isEqualTo(spare.size());
    return last;
  }
}
