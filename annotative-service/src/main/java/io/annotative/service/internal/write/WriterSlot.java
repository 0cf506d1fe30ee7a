package io.annotative.service.internal.write;

import io.annotative.service.internal.IndexDirectory;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import io.annotative.store.Snapshot;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Holds a handle's writer, from the first write until it is released.
 *
 * <p>Writes share {@link #gate}. Opening or closing the writer has it alone, as has the first
 * addition to a new index, which may have to remove the index again. Readers never wait for the
 * gate: they take the monitor, which is held only to get or change {@link #readable}.
 */
public final class WriterSlot {
  /** One write. */
  public interface Use<T> {
    T apply(KindWriter writer) throws IOException;
  }

  /** What a new index is made as. */
  public record NewIndex(IndexKind kind, Words words) {}

  private final Path directory;
  private final ReadWriteLock gate = new ReentrantReadWriteLock();

  // Guarded by the gate.
  private @Nullable KindWriter writer;
  private boolean closed;

  /** Guarded by this. */
  private @Nullable StoreWriter readable;

  public WriterSlot(Path directory) {
    this.directory = directory;
  }

  /** Returns a snapshot from the store that is held, or null if none is. */
  public synchronized @Nullable Snapshot snapshot() {
    return readable == null ? null : readable.snapshot();
  }

  /**
   * Does a write.
   *
   * @param create the index to make if there is none, or null to refuse then
   */
  public <T> T write(@Nullable NewIndex create, WarningLog log, Use<T> use) throws IOException {
    gate.readLock().lock();
    try {
      if (writer != null && !writer.hasFailed()) {
        return use.apply(writer);
      }
    } finally {
      gate.readLock().unlock();
    }
    KindWriter open;
    gate.writeLock().lock();
    try {
      if (closed) {
        throw new ServiceException(Failure.Kind.CLOSED, "", "the handle is closed");
      }
      if (writer != null && writer.hasFailed()) {
        closeWriter(
            e -> log.upkeepFailed("the index was opened again after an earlier failure", e));
      }
      if (writer == null && create != null && IndexDirectory.find(directory) == null) {
        return writeFirst(create, use);
      }
      open = writer != null ? writer : hold(open(IndexDirectory.require(directory), null));
      gate.readLock().lock();
    } finally {
      gate.writeLock().unlock();
    }
    try {
      return use.apply(open);
    } finally {
      gate.readLock().unlock();
    }
  }

  private <T> T writeFirst(NewIndex index, Use<T> use) throws IOException {
    IndexDirectory.requireVacant(directory);
    KindWriter first = open(index.kind(), index.words());
    try {
      T result = use.apply(first);
      hold(first);
      return result;
    } catch (IOException | RuntimeException | Error e) {
      IOUtils.closeWhileHandlingException(first::discard);
      throw e;
    }
  }

  private KindWriter open(IndexKind kind, @Nullable Words words) throws IOException {
    return kind == IndexKind.STORE
        ? new StoreWriter(directory, words)
        : new LuceneWriter(directory, words);
  }

  private synchronized KindWriter hold(KindWriter opened) {
    writer = opened;
    readable = opened instanceof StoreWriter store ? store : null;
    return opened;
  }

  /** Waits for the writes and merges under way, and unlocks the index. */
  public void release(WarningLog log, boolean forGood) {
    gate.writeLock().lock();
    try {
      closed |= forGood;
      closeWriter(log::failedAfterCommit);
    } finally {
      gate.writeLock().unlock();
    }
  }

  private void closeWriter(Consumer<Throwable> onFailure) {
    KindWriter held = writer;
    synchronized (this) {
      writer = null;
      readable = null;
    }
    try {
      IOUtils.close(held);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      onFailure.accept(e);
    }
  }
}
