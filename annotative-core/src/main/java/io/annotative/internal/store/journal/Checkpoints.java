package io.annotative.internal.store.journal;

import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Bytes;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** The manifest and the log that a writer is on. It is used by one thread at a time. */
final class Checkpoints implements Closeable {
  /** Recovery and other processes read the whole log, so it is replaced at about this size. */
  private static final long MAX_LOG_BYTES = 4 << 20;

  private final Directory directory;
  private final Lock lock;
  private final Words words;
  private long generation;
  private long logId;
  private Log log;
  private int frames;
  private long logBytes;

  /** Goes on from a manifest. If that has a log, the first call must be {@link #write}. */
  Checkpoints(Directory directory, Lock lock, Words words, long generation, long logId) {
    this.directory = directory;
    this.lock = lock;
    this.words = words;
    this.generation = generation;
    this.logId = logId;
    this.log = Log.create(directory, generation);
  }

  Words words() {
    return words;
  }

  /** Logs a step of each of these transactions, with one fsync. */
  void append(List<Ticket> tickets) throws IOException {
    Bytes frame = new Bytes(1024);
    frame.writeBytes(new byte[Frames.HEADER_BYTES], Frames.HEADER_BYTES);
    for (Ticket ticket : tickets) {
      ticket.write(frame);
    }
    Frames.seal(frame, logId, frames++);
    logBytes += frame.length();
    if (frames > 1 && log.survivesInterrupts()) {
      log.append(frame);
    } else {
      DiskWork.shielded(
          () -> {
            lock.ensureValid();
            log.append(frame);
          });
    }
  }

  boolean hasLog() {
    return frames > 0;
  }

  boolean isLogLong() {
    return logBytes > MAX_LOG_BYTES;
  }

  /** Writes the next manifest, and deletes the one before it and its log. */
  void write(State state, List<Change> ready, long nextSequence, long nextAddress)
      throws IOException {
    Manifest next = manifest(generation + 1, words, state, ready, nextSequence, nextAddress);
    DiskWork.shielded(
        () -> {
          lock.ensureValid();
          next.publish(directory);
        });
    log.close();
    generation = next.generation();
    logId = next.logId();
    log = Log.create(directory, generation);
    frames = 0;
    logBytes = 0;
    deleteEarlier();
  }

  /**
   * Deletes earlier manifests and then, if they have gone, their logs: readers rely on the order.
   */
  void deleteEarlier() throws IOException {
    String[] names = directory.listAll();
    for (String name : names) {
      if (FileNames.isManifest(name) && !name.equals(FileNames.manifest(generation))) {
        IOUtils.deleteFilesIgnoringExceptions(directory, name);
      }
    }
    if (Arrays.stream(directory.listAll()).filter(FileNames::isManifest).count() == 1) {
      List<String> current = FileNames.logs(names, generation);
      IOUtils.deleteFilesIgnoringExceptions(
          directory,
          Arrays.stream(names)
              .filter(name -> FileNames.isLog(name) && !current.contains(name))
              .toList());
    }
  }

  static Manifest manifest(
      long generation,
      Words words,
      State state,
      List<Change> ready,
      long nextSequence,
      long nextAddress) {
    return new Manifest(
        generation,
        ThreadLocalRandom.current().nextLong(),
        words.tokenizer().name(),
        words.featurizer().name(),
        nextSequence,
        nextAddress,
        state.segments().stream().map(Change::of).toList(),
        ready);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(log, lock);
  }
}
