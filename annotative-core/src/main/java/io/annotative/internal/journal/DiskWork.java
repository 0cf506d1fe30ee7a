package io.annotative.internal.journal;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.lucene.util.IOUtils;

/** Writing that all of a store's transactions depend on. */
interface DiskWork {
  void run() throws IOException;

  /**
   * Runs work on a thread of its own, and waits. Interrupting the caller, which would close any
   * channel that it was using and so fail the whole store, then harms nothing.
   */
  static void shielded(DiskWork work) throws IOException {
    Runnable unchecked =
        () -> {
          try {
            work.run();
          } catch (IOException e) {
            throw new CompletionException(e);
          }
        };
    try {
      CompletableFuture.runAsync(unchecked, task -> new Thread(task, "annotative-log").start())
          .join();
    } catch (CompletionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
