package io.annotative.service.internal.read;

import java.io.Closeable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;

/** Counts the users of something, and closes it after the last. Its maker is the first. */
public final class Holds {
  private final AtomicInteger count = new AtomicInteger(1);
  private final Closeable held;

  public Holds(Closeable held) {
    this.held = held;
  }

  /** Adds a user, unless it is too late. */
  public boolean take() {
    return count.getAndUpdate(users -> users == 0 ? 0 : users + 1) > 0;
  }

  /** What is held was only read, so a failure to close it loses nothing. */
  public void release() {
    if (count.decrementAndGet() == 0) {
      IOUtils.closeWhileHandlingException(held);
    }
  }
}
