package io.annotative.service.internal.read;

import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest commit on disk open, for as long as it is the latest. It takes no lock there.
 */
public final class LatestCommit {
  private final Path directory;

  // Guarded by this.
  private @Nullable OpenCommit commit;
  private @Nullable String stamp;
  private boolean closed;

  public LatestCommit(Path directory) {
    this.directory = directory;
  }

  /** Returns a commit no older than this call, with a hold on it for the caller. */
  public OpenCommit acquire() throws IOException {
    String seen = CommitStamp.of(directory);
    synchronized (this) {
      if (closed) {
        throw new ServiceException(Failure.Kind.CLOSED, "", "the handle is closed");
      }
      if (commit == null || seen == null || !seen.equals(stamp)) {
        // The stamp comes first, so a commit in between costs an opening and is never missed.
        String now = CommitStamp.of(directory);
        if (commit == null || now == null || !now.equals(stamp)) {
          forget();
          commit = OpenCommit.latest(directory);
          stamp = now;
        }
      }
      commit.holds().take();
      return commit;
    }
  }

  /** Lets go of the commit, so that files which a write has replaced leave the disk. */
  public synchronized void forget() {
    if (commit != null) {
      commit.holds().release();
      commit = null;
    }
  }

  public synchronized void close() {
    closed = true;
    forget();
  }
}
