package io.annotative.experiments.internal.engine;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NamedThreadFactory;
import org.apache.lucene.util.ThreadInterruptedException;

/** Runs tasks on some threads, with few waiting, and hands their results on in order. */
public final class Pipeline<T> implements AutoCloseable {
  /** Takes a result, on the thread that submits. */
  @FunctionalInterface
  public interface Receiver<T> {
    void accept(T result) throws IOException;
  }

  private final ExecutorService pool;
  private final int maxPending;
  private final Receiver<T> receiver;
  private final Deque<Future<T>> pending = new ArrayDeque<>();

  public Pipeline(int threads, Receiver<T> receiver) {
    this.pool = Executors.newFixedThreadPool(threads, new NamedThreadFactory("annotative-task"));
    this.maxPending = 4 * threads;
    this.receiver = receiver;
  }

  /** Adds a task. It throws what an earlier one threw. */
  public void submit(Callable<T> task) throws IOException {
    pending.add(pool.submit(task));
    drain(maxPending);
  }

  /** Waits for all the results. */
  public void finish() throws IOException {
    drain(0);
  }

  private void drain(int left) throws IOException {
    try {
      while (pending.size() > left) {
        receiver.accept(pending.remove().get());
      }
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }

  /** Drops the tasks that wait and lets the others end, since they read files that close next. */
  @Override
  public void close() {
    pending.forEach(task -> task.cancel(false));
    pool.shutdown();
    try {
      pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }
}
