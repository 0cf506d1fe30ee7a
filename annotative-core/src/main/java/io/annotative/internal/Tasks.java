package io.annotative.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.apache.lucene.util.IOUtils;

/** Runs work that may throw {@link IOException} on other threads. */
public final class Tasks {
  /** Work with a result. */
  public interface Task<T> {
    T call() throws IOException;
  }

  /** Work without one. */
  public interface Work {
    void run() throws IOException;
  }

  private Tasks() {}

  public static <T> CompletableFuture<T> start(Task<T> task, Executor executor) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return task.call();
          } catch (IOException e) {
            throw new CompletionException(e);
          }
        },
        executor);
  }

  /** Waits, even if interrupted, and throws what the task threw. */
  public static <T> T await(CompletableFuture<T> task) throws IOException {
    try {
      return task.join();
    } catch (CompletionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
