package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.util.IORunnable;

/** A check of files that has to pass once before they are read. It may be shared by threads. */
public final class Verification {
  private final IORunnable check;
  private volatile boolean passed;

  public Verification(IORunnable check) {
    this.check = check;
  }

  /** Runs the check unless it has passed before. */
  public void ensure() throws IOException {
    if (!passed) {
      synchronized (this) {
        if (!passed) {
          repeat();
        }
      }
    }
  }

  /** Runs the check in any case. */
  public void repeat() throws IOException {
    check.run();
    passed = true;
  }
}
