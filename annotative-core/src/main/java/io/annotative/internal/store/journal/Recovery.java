package io.annotative.internal.store.journal;

import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/**
 * Reads what is committed in a directory. It changes nothing, and another process may be writing.
 *
 * @param manifest the latest manifest, brought up to date with its log
 * @param logged whether there is a log
 */
public record Recovery(Manifest manifest, boolean logged) {
  /** A writer may replace what is being read. Each new try follows a checkpoint of its. */
  private static final int MAX_TRIES = 100;

  /** Opens the files of what was read. */
  public interface Opener<T> {
    T open(Recovery recovery) throws IOException;
  }

  /** Reads the directory and calls {@code opener}, again if a writer got in the way of either. */
  public static <T> T open(Directory directory, Opener<T> opener) throws IOException {
    int failures = 0;
    for (int tries = 1; tries < MAX_TRIES; tries++) {
      String[] names = directory.listAll();
      long generation = FileNames.latestGeneration(names);
      try {
        Recovery read = read(directory, names, generation);
        // A manifest is deleted before its log, so while it is there the listing had all the log.
        directory.fileLength(FileNames.manifest(generation));
        return opener.open(read);
      } catch (IOException e) {
        // A log that grows while it is read can look damaged, and a listing can miss a file.
        if (generation == FileNames.latestGeneration(directory.listAll()) && ++failures == 3) {
          throw e;
        }
      }
    }
    throw new IOException(FileNames.describe(directory) + " changes faster than it can be opened");
  }

  private static Recovery read(Directory directory, String[] names, long generation)
      throws IOException {
    if (generation == 0) {
      if (FileNames.holdUnfinishedBackup(names)) {
        throw FileNames.unfinishedBackup(directory);
      }
      String where = FileNames.describe(directory);
      throw FileNames.holdStore(names)
          ? new CorruptIndexException("the store's manifest is missing", where)
          : new IndexNotFoundException("there is no store in " + where);
    }
    Manifest manifest = Manifest.read(directory, generation);
    List<String> logs = FileNames.logs(names, generation);
    List<Change> committed = new ArrayList<>(manifest.committed());
    Map<Long, Change> ready = new HashMap<>();
    manifest.ready().forEach(change -> ready.put(change.sequence(), change));
    long nextSequence = manifest.nextSequence();
    long nextAddress = manifest.nextAddress();
    for (BytesRef payload : Frames.read(directory, logs, manifest.logId())) {
      ByteArrayDataInput in = new ByteArrayDataInput(payload.bytes, payload.offset, payload.length);
      while (!in.eof()) {
        byte step = in.readByte();
        if (step == Step.COMMIT.code) {
          Change change = ready.remove(in.readVLong());
          if (change == null) {
            throw new CorruptIndexException("the log commits an unknown transaction", logs.get(0));
          }
          committed.add(change);
          continue;
        }
        nextAddress = Math.max(nextAddress, in.readVLong());
        Change change = Change.read(in);
        nextSequence = Math.max(nextSequence, change.sequence() + 1);
        if (step == Step.READY.code) {
          ready.put(change.sequence(), change);
        } else {
          committed.add(change);
        }
      }
    }
    committed.sort(Comparator.comparingLong(Change::sequence));
    return new Recovery(
        new Manifest(
            generation,
            manifest.logId(),
            manifest.tokenizer(),
            manifest.featurizer(),
            nextSequence,
            nextAddress,
            committed,
            List.copyOf(ready.values())),
        !logs.isEmpty());
  }

  /** Opens the committed segments. */
  public State openState(Directory directory) throws IOException {
    List<Segment> segments = new ArrayList<>();
    try {
      for (Change change : manifest.committed()) {
        for (Location location : change.segments()) {
          SegmentFile file = SegmentFile.open(directory, location);
          segments.add(new Segment(file, change.sequence(), change.base()));
        }
      }
      return new State(segments);
    } finally {
      for (Segment segment : segments) {
        segment.file().release();
      }
    }
  }
}
