package io.annotative.store;

import io.annotative.internal.store.erase.Echoes;
import io.annotative.internal.store.journal.Checker;
import io.annotative.internal.store.journal.DiskWork;
import io.annotative.internal.store.journal.FileNames;
import io.annotative.internal.store.journal.Journal;
import io.annotative.internal.store.journal.Merges;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A store that is open for writing. It may be shared between threads.
 *
 * <pre>{@code
 * try (Store store = Store.open(path)) {
 *   try (Transaction transaction = store.begin()) {
 *     transaction.append("Call me Ishmael.");
 *     transaction.commit();
 *   }
 *   try (Snapshot snapshot = store.snapshot()) {
 *     long hits = snapshot.count(Expr.parse("call THEN ishmael"));
 *   }
 * }
 * }</pre>
 *
 * <p>One process at a time has a store open so. Others read it with {@link Snapshot#open(Path)}.
 *
 * <p>If a write to the log or a background merge fails, every later {@code begin}, {@code ready}
 * and {@code commit}, and {@code close}, throws an {@link IOException} with that cause. Snapshots
 * go on working. Opening the store again recovers every commit that had returned.
 */
public final class Store implements Closeable {
  private final StoreOptions options;
  private final @Nullable Directory ownedDirectory;
  private final Journal journal;
  private final ExecutorService threads;
  private final Merges merges;
  private final ReadWriteLock turns = new ReentrantReadWriteLock();
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(Directory directory, StoreOptions options, boolean ownsDirectory)
      throws IOException {
    this.options = options;
    this.ownedDirectory = ownsDirectory ? directory : null;
    this.journal = Journal.open(directory, options.chosenWords());
    this.threads =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "annotative-store");
              thread.setDaemon(true);
              return thread;
            });
    this.merges = new Merges(journal, threads, options.backgroundMerges());
  }

  /** As {@link #open(Path, StoreOptions)}, with the standard options. */
  public static Store open(Path path) throws IOException {
    return open(path, StoreOptions.standard());
  }

  /**
   * Opens the store in a directory, or makes one if the directory is missing or empty. Transactions
   * that had not committed when it was last in use are aborted.
   *
   * @throws org.apache.lucene.store.LockObtainFailedException if another writer has it open
   * @throws IllegalArgumentException if it was made with another tokenizer or featurizer
   */
  public static Store open(Path path, StoreOptions options) throws IOException {
    Directory directory = Directories.create(path);
    try {
      return new Store(directory, options, true);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  /**
   * As {@link #open(Path, StoreOptions)}, in a directory that the caller closes afterwards. Commits
   * are fastest in an {@link FSDirectory} that nothing wraps.
   */
  public static Store open(Directory directory, StoreOptions options) throws IOException {
    return new Store(directory, options, false);
  }

  /** Tells whether {@code path} is a directory with a store in it, even a damaged one. */
  public static boolean exists(Path path) throws IOException {
    return Files.isDirectory(path) && FileNames.holdStore(FSDirectory.listAll(path));
  }

  /**
   * Verifies every byte that is committed, and the order of all lists and text. It takes no lock.
   *
   * @throws IndexNotFoundException if there is no store
   */
  public static CheckReport check(Path path) throws IOException {
    try (Directory directory = Directories.existing(path)) {
      return check(directory);
    }
  }

  /** As {@link #check(Path)}. */
  public static CheckReport check(Directory directory) throws IOException {
    Checker checker = Checker.check(directory);
    List<CheckReport.Problem> problems = new ArrayList<>();
    checker.problems().forEach((file, fault) -> problems.add(new CheckReport.Problem(file, fault)));
    return new CheckReport(checker.segments(), checker.bytes(), problems);
  }

  /** Returns how the store splits and folds text. */
  public Words words() {
    return journal.words();
  }

  /** Returns a view of every commit that has returned. It never waits. Close it after use. */
  public Snapshot snapshot() {
    return new Snapshot(journal.acquire(), words(), null);
  }

  /** Starts a transaction on a new snapshot. Close it after use; that aborts it if need be. */
  public Transaction begin() throws IOException {
    journal.checkWritable();
    long settled = journal.settledLimit();
    Snapshot snapshot = snapshot();
    Extensions extensions = new Extensions(journal, turns, snapshot, () -> draft(snapshot));
    return new Transaction(journal, merges, snapshot, settled, draft(snapshot), extensions);
  }

  private Draft draft(Snapshot snapshot) {
    return new Draft(snapshot, journal.files(), this::execute, options.bufferBytes());
  }

  /**
   * Merges the segments into one, without erased text and deleted annotations. Readers and writers
   * go on meanwhile. The old files go when the snapshots that read them are closed. Segments after
   * a transaction that is ready may be left as they are.
   *
   * <p>It first deletes what repeats erased text: a ranking model's terms and ids, and the edges
   * and JSON paths that are named with it. It changes no other hit.
   *
   * @throws java.io.InterruptedIOException if the thread is interrupted, which harms nobody else
   */
  public void compact() throws IOException {
    journal.checkWritable();
    AtomicBoolean cancelled = new AtomicBoolean();
    DiskWork.shielded(
        () -> {
          deleteEchoes(cancelled::get);
          merges.compact(cancelled::get);
        },
        () -> cancelled.set(true));
  }

  private void deleteEchoes(BooleanSupplier cancelled) throws IOException {
    try (Transaction transaction = begin()) {
      Snapshot snapshot = transaction.snapshot();
      if (snapshot.state().gaps().size() > 0
          && Echoes.delete(transaction, snapshot::isInJson, cancelled)) {
        transaction.commit();
      }
    }
  }

  private void execute(Runnable task) {
    try {
      threads.execute(task);
    } catch (RejectedExecutionException e) {
      throw new AlreadyClosedException("the store is closed", e);
    }
  }

  /** Lets tests run merges of their own choosing. */
  Merges merges() {
    return merges;
  }

  /**
   * Finishes the commits under way and the merges that are due, and unlocks the store. Transactions
   * that are still open can only be aborted. Snapshots stay usable until they are closed.
   *
   * @throws IOException if a write or a merge has failed, now or earlier
   */
  @Override
  public void close() throws IOException {
    if (!closed.getAndSet(true)) {
      IOUtils.close(merges, journal, threads::shutdown, ownedDirectory);
    }
  }
}
