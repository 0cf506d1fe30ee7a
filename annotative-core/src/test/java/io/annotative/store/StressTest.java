package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.Statistics;
import io.annotative.query.Expr;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hundreds of threads on one store, whose books must balance in every snapshot. */
class StressTest {
  private static final int READERS = 200;
  private static final int WRITERS = 28;
  private static final int TRANSFERS_EACH = 24;

  private final AtomicLong erased = new AtomicLong();
  private final CountDownLatch writing = new CountDownLatch(WRITERS);

  /** Each commit lets a few readers look, so that they run all along and starve nobody. */
  private final Semaphore turns = new Semaphore(0);

  @Test
  void everySnapshotBalancesAmongReadersWritersAndAnEraser(@TempDir Path path) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Store store = Store.open(path)) {
      List<Callable<Object>> work = new ArrayList<>();
      for (int i = 0; i < READERS; i++) {
        work.add(() -> read(store));
      }
      for (int i = 0; i < WRITERS; i++) {
        Random random = new Random(i);
        work.add(() -> write(store, random));
      }
      work.add(() -> erase(store));
      for (Future<Object> result : threads.invokeAll(work)) {
        result.get();
      }
    } finally {
      threads.shutdownNow();
    }
    try (Snapshot snapshot = Snapshot.open(path)) {
      assertThat(erased.get()).isPositive();
      assertThat(balance(snapshot)).isEqualTo(WRITERS * TRANSFERS_EACH - erased.get());
      assertThat(snapshot.info().segments()).isLessThan(40);
    }
  }

  /** A transfer is two records, with opposite amounts and a link from one to the other. */
  private Object write(Store store, Random random) throws IOException {
    try {
      for (int done = 0; done < TRANSFERS_EACH; ) {
        try (Transaction transaction = store.begin()) {
          long amount = 1L + random.nextInt(1000);
          Annotation debit = transaction.append("debit " + amount);
          Annotation credit = transaction.append("credit " + amount);
          transaction.annotate("<amount>", debit.start(), debit.end(), Value.of(-amount));
          transaction.annotate("<amount>", credit.start(), credit.end(), Value.of(amount));
          transaction.link("@to", debit.start(), debit.end(), credit.start());
          if (random.nextInt(4) == 0) {
            transaction.ready();
          }
          if (random.nextInt(8) > 0) {
            transaction.commit();
            turns.release(4);
            done++;
          }
        }
      }
    } finally {
      writing.countDown();
      turns.release(writing.getCount() == 0 ? READERS : 0);
    }
    return store;
  }

  private Object erase(Store store) throws IOException {
    Random random = new Random(0);
    while (writing.getCount() > 0 || erased.get() == 0) {
      try (Transaction transaction = store.begin()) {
        Snapshot snapshot = transaction.snapshot();
        Annotation debit =
            snapshot
                .hopper(Expr.feature("@to"))
                .tauBack(random.nextLong(snapshot.addressLimit() + 1));
        if (!debit.isSentinel()) {
          transaction.erase(debit.start(), debit.value().longValue() + 1);
          transaction.commit();
          erased.incrementAndGet();
        }
      }
    }
    return store;
  }

  private Object read(Store store) throws IOException, InterruptedException {
    try (Snapshot first = store.snapshot()) {
      long transfers = balance(first);
      do {
        turns.acquire();
        try (Snapshot snapshot = store.snapshot()) {
          balance(snapshot);
        }
      } while (writing.getCount() > 0);
      assertThat(balance(first)).isEqualTo(transfers);
    }
    return store;
  }

  /** Checks the invariant, and returns the number of transfers. */
  private static long balance(Snapshot snapshot) throws IOException {
    Statistics amounts = snapshot.statistics(Expr.feature("<amount>"));
    long transfers = snapshot.count(Expr.parse("debit"));
    assertThat(amounts.sum().longValue()).isZero();
    assertThat(amounts.hits()).isEqualTo(2 * transfers);
    assertThat(snapshot.count(Expr.parse("credit IN (@ @to)"))).isEqualTo(transfers);
    Annotation last = snapshot.hopper(Expr.feature("<amount>")).tauBack(Long.MAX_VALUE);
    if (transfers > 0) {
      assertThat(snapshot.translate(last.start(), last.end())).isEqualTo("credit " + last.value());
    }
    return transfers;
  }
}
