package io.annotative.internal.store.journal;

import io.annotative.internal.Tasks;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Runs work on the files that all of a store's transactions depend on. */
public final class DiskWork {
  private DiskWork() {}

  /**
   * Runs work on a thread of its own, and waits. Interrupting the caller, which would close any
   * channel that it was using and so fail the whole store, then harms nothing.
   */
  static void shielded(Tasks.Work work) throws IOException {
    shielded(work, () -> {});
  }

  /**
   * As {@link #shielded(Tasks.Work)}, and passes an interrupt on to {@code cancel}, which may ask
   * the work to end early. The caller still waits for that end, and stays interrupted.
   */
  public static void shielded(Tasks.Work work, Runnable cancel) throws IOException {
    CountDownLatch ended = new CountDownLatch(1);
    CompletableFuture<Tasks.Work> running =
        Tasks.start(
            () -> {
              try {
                work.run();
                return work;
              } finally {
                ended.countDown();
              }
            },
            runnable -> new Thread(runnable, "annotative-disk").start());
    try {
      ended.await();
    } catch (InterruptedException e) {
      cancel.run();
      Thread.currentThread().interrupt();
    }
    Tasks.await(running);
  }
}
