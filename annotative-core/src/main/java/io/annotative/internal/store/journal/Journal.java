package io.annotative.internal.store.journal;

import io.annotative.internal.Tasks;
import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a store: it numbers transactions, logs them and publishes new states.
 *
 * <p>Transactions queue under the monitor, which is never held during I/O. Whichever of them finds
 * the disk free logs the whole queue with one fsync, publishes it, and wakes the others.
 *
 * <p>After a write to the log or the manifest has failed, nobody knows what the disk holds. The
 * journal then refuses all writes and deletes nothing, and reopening the store settles the matter.
 */
public final class Journal implements Closeable {
  /** Leaves the addresses above it free for provisional ones, and for flags in the files. */
  private static final long MAX_LIMIT = 1L << 56;

  /**
   * What a merge may work on.
   *
   * @param state the current state, which the caller must release
   * @param ready the sequence numbers of the transactions that may still commit into it
   */
  record View(State state, NavigableSet<Long> ready) {}

  private final SegmentFiles files;

  /** Belongs to the thread that set {@link #diskBusy}. */
  private final Checkpoints checkpoints;

  // Guarded by this. Readers take the state without it.
  private volatile State state;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;
  private final TreeMap<Long, Ticket> ready = new TreeMap<>();
  private List<Ticket> queue = new ArrayList<>();
  private long nextSequence;
  private long nextAddress;
  private boolean diskBusy;
  private int waitingForDisk;

  private Journal(Directory directory, Checkpoints checkpoints, State state, Manifest recovered) {
    this.files = new SegmentFiles(directory);
    this.checkpoints = checkpoints;
    this.state = state;
    this.nextSequence = recovered.nextSequence();
    this.nextAddress = recovered.nextAddress();
  }

  public Words words() {
    return checkpoints.words();
  }

  /**
   * Locks a directory and recovers the store in it, or makes one.
   *
   * @param wanted null for the store's own words, or for a new one the standard words
   */
  public static Journal open(Directory directory, @Nullable Words wanted) throws IOException {
    if (!FileNames.holdStore(directory.listAll())) {
      FileNames.checkVacant(directory.listAll(), directory);
    }
    Lock lock = lock(directory);
    Closeable opened = null;
    try {
      if (!FileNames.holdStore(directory.listAll())) {
        IOUtils.deleteFilesIgnoringExceptions(directory, FileNames.newManifest(1));
        Words first = Objects.requireNonNullElse(wanted, Words.standard());
        Checkpoints.manifest(1, first, new State(List.of()), List.of(), 1, 0).publish(directory);
      }
      Recovery recovery = Recovery.open(directory, read -> read);
      Manifest manifest = recovery.manifest();
      Words words = manifest.words(wanted);
      State state = recovery.openState(directory);
      opened = state::release;
      Checkpoints checkpoints =
          new Checkpoints(directory, lock, words, manifest.generation(), manifest.logId());
      // The last writer may have died between renaming its manifest and making that durable.
      directory.syncMetaData();
      // What nothing needs goes first, since it may hold the room that the next manifest needs.
      IOUtils.deleteFilesIgnoringExceptions(
          directory, FileNames.newManifest(manifest.generation() + 1));
      deleteUnusedSegments(directory, state);
      checkpoints.deleteEarlier();
      if (recovery.logged()) {
        checkpoints.write(state, List.of(), manifest.nextSequence(), manifest.nextAddress());
      }
      return new Journal(directory, checkpoints, state, manifest);
    } catch (IOException | RuntimeException | Error e) {
      IOUtils.closeWhileHandlingException(opened, lock);
      throw e;
    }
  }

  static Lock lock(Directory directory) throws IOException {
    try {
      return directory.obtainLock(FileNames.LOCK);
    } catch (LockObtainFailedException e) {
      throw new LockObtainFailedException(
          "another writer has the store in " + FileNames.describe(directory) + " open", e);
    }
  }

  private static void deleteUnusedSegments(Directory directory, State state) throws IOException {
    Set<String> unused = new HashSet<>(Arrays.asList(directory.listAll()));
    unused.removeIf(name -> !FileNames.isSegment(name));
    for (Segment segment : state.segments()) {
      if (segment.file().location() instanceof Location.InFile file) {
        unused.remove(file.name());
      }
    }
    IOUtils.deleteFilesIgnoringExceptions(directory, unused);
  }

  public SegmentFiles files() {
    return files;
  }

  /** Returns the current state, which the caller must release. It never waits. */
  public State acquire() {
    while (true) {
      State current = state;
      checkOpen();
      if (current.tryRetain()) {
        return current;
      }
    }
  }

  synchronized View view() {
    return new View(acquire(), new TreeSet<>(ready.keySet()));
  }

  /** As {@link #acquire}, with the transactions that are ready as if they had committed. */
  public synchronized State acquireWithReady() {
    return state.with(
        ready.values().stream().flatMap(ticket -> ticket.segments().stream()).toList());
  }

  /** Returns an address below which no transaction that has not committed can put text. */
  public synchronized long settledLimit() {
    long limit = state.limit();
    for (Ticket ticket : ready.values()) {
      limit = ticket.size > 0 ? Math.min(limit, ticket.base) : limit;
    }
    return limit;
  }

  /** Returns what the transactions that are ready erase. */
  public synchronized Ranges readyErasures() {
    return ready.values().stream()
        .flatMap(ticket -> ticket.segments().stream())
        .map(Segment::erased)
        .reduce(Ranges.EMPTY, Ranges::union);
  }

  int segmentCount() {
    return state.segments().size();
  }

  /** Numbers a transaction and logs it. It stays invisible. */
  public void ready(Ticket ticket) throws IOException {
    log(List.of(ticket), false);
  }

  /**
   * Logs commits in one frame, numbering those that are not ready, and publishes them. Only the
   * first may have text.
   */
  public void commit(List<Ticket> tickets) throws IOException {
    log(tickets, true);
  }

  /** Forgets a transaction that is ready. Nothing is logged: without a commit it is aborted. */
  public synchronized void abort(Ticket ticket) {
    ready.remove(ticket.sequence);
  }

  private void log(List<Ticket> tickets, boolean commit) throws IOException {
    Ticket ticket = tickets.get(0);
    boolean interrupted = Thread.interrupted();
    try {
      List<Ticket> group = null;
      synchronized (this) {
        for (Ticket each : tickets) {
          enqueue(
              each,
              !commit ? Step.READY : each.sequence == 0 ? Step.READY_AND_COMMIT : Step.COMMIT);
        }
        while (ticket.waiting && (diskBusy || waitingForDisk > 0)) {
          interrupted |= pause();
        }
        if (ticket.waiting) {
          diskBusy = true;
          group = queue;
          queue = new ArrayList<>();
        }
      }
      if (group != null) {
        logGroup(group);
      }
      if (!ticket.logged) {
        throw failed();
      }
    } finally {
      restoreInterrupt(interrupted);
    }
  }

  private void enqueue(Ticket ticket, Step step) throws IOException {
    checkWritable();
    if (step != Step.COMMIT) {
      if (ticket.size > MAX_LIMIT - nextAddress) {
        throw new IOException("the store has used up its addresses");
      }
      ticket.sequence = nextSequence++;
      ticket.base = nextAddress;
      nextAddress += ticket.size;
    }
    ticket.step = step;
    ticket.waiting = true;
    ticket.logged = false;
    queue.add(ticket);
  }

  private void logGroup(List<Ticket> group) {
    try {
      if (failure == null) {
        checkpoints.append(group);
        publish(group).release();
        if (checkpoints.isLogLong()) {
          writeCheckpoint();
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    } finally {
      synchronized (this) {
        group.forEach(ticket -> ticket.waiting = false);
        diskBusy = false;
        notifyAll();
      }
    }
  }

  /** Makes the logged steps take effect, and returns the state before them. */
  private synchronized State publish(List<Ticket> group) {
    List<Segment> added = new ArrayList<>();
    for (Ticket ticket : group) {
      if (ticket.step == Step.READY) {
        ready.put(ticket.sequence, ticket);
      } else {
        ready.remove(ticket.sequence);
        added.addAll(ticket.segments());
      }
    }
    State before = state;
    state = before.with(added);
    group.forEach(ticket -> ticket.logged = true);
    return before;
  }

  /** Puts a merged segment in the place of its inputs, whose files the caller keeps open. */
  void install(List<Segment> inputs, Segment merged) throws IOException {
    if (merged.file().isInline() && inputs.stream().allMatch(input -> input.file().isInline())) {
      // The disk still has the inputs, which mean the same.
      replace(inputs, merged).release();
      return;
    }
    withDisk(
        () -> {
          replace(inputs, merged).release();
          writeCheckpoint();
        });
    inputs.forEach(input -> files.retire(input.file()));
  }

  private synchronized State replace(List<Segment> inputs, Segment merged) throws IOException {
    checkWritable();
    State before = state;
    state = before.replacing(inputs, merged);
    return before;
  }

  /** Writes a manifest of the current state, and deletes the log. */
  void checkpoint() throws IOException {
    withDisk(this::writeCheckpoint);
  }

  private void writeCheckpoint() throws IOException {
    State current;
    List<Change> waiting;
    long sequence;
    long address;
    synchronized (this) {
      current = state;
      waiting = ready.values().stream().map(Ticket::change).toList();
      sequence = nextSequence;
      address = nextAddress;
    }
    checkpoints.write(current, waiting, sequence, address);
  }

  /** Runs work that has the log and the manifest to itself. It goes ahead of queued commits. */
  private void withDisk(Tasks.Work work) throws IOException {
    boolean interrupted = Thread.interrupted();
    synchronized (this) {
      waitingForDisk++;
      while (diskBusy) {
        interrupted |= pause();
      }
      waitingForDisk--;
      diskBusy = true;
    }
    try {
      checkWritable();
      try {
        work.run();
      } catch (IOException | RuntimeException | Error e) {
        fail(e);
        throw e;
      }
    } finally {
      synchronized (this) {
        diskBusy = false;
        notifyAll();
      }
      restoreInterrupt(interrupted);
    }
  }

  /** Stops all writing. Every later attempt, and {@link #close}, reports the first cause. */
  synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  boolean isWritable() {
    return failure == null && !closed;
  }

  /** Throws if the store is closed or has failed. */
  public void checkWritable() throws IOException {
    checkOpen();
    if (failure != null) {
      throw failed();
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new AlreadyClosedException("the store is closed");
    }
  }

  private IOException failed() {
    return new IOException(
        "a write failed, so the store must be opened again: " + failure, failure);
  }

  /** Waits for the commits under way, folds the log into a manifest, and unlocks the store. */
  @Override
  public void close() throws IOException {
    boolean interrupted = Thread.interrupted();
    synchronized (this) {
      closed = true;
      while (diskBusy || waitingForDisk > 0 || !queue.isEmpty()) {
        interrupted |= pause();
      }
      ready.clear();
    }
    try (checkpoints;
        Closeable last = state::release) {
      if (failure != null) {
        throw failed();
      }
      if (checkpoints.hasLog()) {
        writeCheckpoint();
      }
    } finally {
      restoreInterrupt(interrupted);
    }
  }

  /** Waits on the monitor. An interrupt is only noted: a queued commit cannot be called back. */
  @SuppressWarnings("WaitNotInLoop")
  private boolean pause() {
    try {
      wait();
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }

  private static void restoreInterrupt(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
