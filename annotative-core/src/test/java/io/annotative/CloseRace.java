package io.annotative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.index.IndexView;
import io.annotative.internal.Tasks;
import io.annotative.query.Expr;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.apache.lucene.store.AlreadyClosedException;

/** Closes an index while threads read it. A read of an unmapped file would kill the JVM. */
public final class CloseRace {
  private CloseRace() {}

  /** Repeats each read on a thread of its own, closes the index, and expects all to be refused. */
  public static void run(Closeable index, List<Tasks.Work> reads)
      throws IOException, InterruptedException {
    CountDownLatch running = new CountDownLatch(reads.size());
    List<CompletableFuture<Object>> readers = new ArrayList<>();
    for (Tasks.Work read : reads) {
      readers.add(
          Tasks.start(
              () -> {
                try {
                  read.run();
                } finally {
                  running.countDown();
                }
                while (true) {
                  read.run();
                }
              },
              task -> new Thread(task).start()));
    }
    running.await();
    index.close();
    for (CompletableFuture<Object> reader : readers) {
      assertThatThrownBy(() -> Tasks.await(reader)).isInstanceOf(AlreadyClosedException.class);
    }
  }

  /** Returns every kind of read, for an index of the words w0 to w9. */
  public static List<Tasks.Work> readsOf(IndexView view) {
    Expr query = Expr.parse("(w1 THEN w2) IN #5");
    return List.of(
        () -> assertThat(view.count(query)).isPositive(),
        () -> assertThat(view.hits(query).toList()).isNotEmpty(),
        () -> assertThat(view.group(Expr.parse("w3"))).hasSize(1),
        () -> assertThat(view.translate(0, 3000)).isNotNull(),
        () -> {
          for (IndexView.Features all = view.features("w"); all.next(); ) {
            assertThat(all.count()).isPositive();
          }
        });
  }

  /** Returns a record of those words. */
  public static String text(Random random) {
    return String.join(" ", random.ints(50, 0, 10).mapToObj(i -> "w" + i).toList());
  }
}
