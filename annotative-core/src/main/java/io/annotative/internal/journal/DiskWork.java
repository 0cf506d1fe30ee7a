package io.annotative.internal.journal;

import io.annotative.internal.Tasks;
import java.io.IOException;

/** Writing that all of a store's transactions depend on. */
interface DiskWork {
  void run() throws IOException;

  /**
   * Runs work on a thread of its own, and waits. Interrupting the caller, which would close any
   * channel that it was using and so fail the whole store, then harms nothing.
   */
  static void shielded(DiskWork work) throws IOException {
    Tasks.Task<DiskWork> task =
        () -> {
          work.run();
          return work;
        };
    Tasks.await(Tasks.start(task, runnable -> new Thread(runnable, "annotative-log").start()));
  }
}
