package io.annotative.internal.io;

import io.annotative.internal.Tasks;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.apache.lucene.store.AlreadyClosedException;

/**
 * Keeps something open while calls are under way in it. On Java 17, reading a mapped file that
 * another thread has closed kills the JVM, so every call that may read one goes through its gate.
 *
 * <p>Closing never waits: it refuses further calls, and whoever leaves last closes what is behind
 * the gate. The calls are counted in stripes, so that threads seldom write to one cache line.
 */
public final class Gate implements Closeable {
  private static final int STRIPES =
      Math.min(32, Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors()));

  /** So many counters fill a cache line. */
  private static final int SPACING = 16;

  /** The sign bit of a stripe's count. */
  private static final int CLOSED = Integer.MIN_VALUE;

  private final String what;
  private final Closeable guarded;
  private final AtomicIntegerArray calls = new AtomicIntegerArray(STRIPES * SPACING);
  private final AtomicInteger stripesInUse = new AtomicInteger(STRIPES);
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Makes a gate whose refusals say that {@code what} is closed. */
  public Gate(String what, Closeable guarded) {
    this.what = what;
    this.guarded = guarded;
  }

  /** Throws {@link AlreadyClosedException} if the gate is closed. */
  public void checkOpen() {
    if (closed.get()) {
      throw refusal();
    }
  }

  /** Makes a call, or throws {@link AlreadyClosedException}. */
  public <T> T call(Tasks.Task<T> task) throws IOException {
    int stripe = enter();
    try {
      return task.call();
    } finally {
      leave(stripe);
    }
  }

  /** As {@link #call}, without a result. */
  public void run(Tasks.Work work) throws IOException {
    int stripe = enter();
    try {
      work.run();
    } finally {
      leave(stripe);
    }
  }

  /** Begins a call, and returns what {@link #leave} must be given at its end. */
  public int enter() {
    int stripe = (Thread.currentThread().hashCode() & (STRIPES - 1)) * SPACING;
    while (true) {
      int count = calls.get(stripe);
      if (count < 0) {
        throw refusal();
      }
      if (calls.compareAndSet(stripe, count, count + 1)) {
        return stripe;
      }
    }
  }

  public void leave(int stripe) throws IOException {
    if (calls.decrementAndGet(stripe) == CLOSED) {
      stripeLeft();
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed.getAndSet(true)) {
      for (int stripe = 0; stripe < calls.length(); stripe += SPACING) {
        if (calls.getAndAdd(stripe, CLOSED) == 0) {
          stripeLeft();
        }
      }
    }
  }

  private void stripeLeft() throws IOException {
    if (stripesInUse.decrementAndGet() == 0) {
      guarded.close();
    }
  }

  private AlreadyClosedException refusal() {
    return new AlreadyClosedException(what + " is closed");
  }
}
