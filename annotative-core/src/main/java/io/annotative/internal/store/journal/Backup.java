package io.annotative.internal.store.journal;

import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Segment;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** Copies a state into a directory, as a store of its own. */
public final class Backup {
  private Backup() {}

  /**
   * Verifies each segment as it copies it. The manifest's draft is written first and gets its name
   * last, so half a copy is no store, and the next try can tell it from a damaged one.
   */
  public static void copy(State state, Words words, Directory target) throws IOException {
    checkVacant(target);
    try (Lock lock = Journal.lock(target)) {
      checkVacant(target);
      clear(target);
      try {
        List<Segment> segments = state.segments();
        long sequence = segments.isEmpty() ? 0 : segments.get(segments.size() - 1).sequence();
        Manifest manifest =
            Checkpoints.manifest(1, words, state, List.of(), sequence + 1, state.limit());
        manifest.writeDraft(target);
        target.syncMetaData();
        copySegments(segments, target);
        manifest.publishDraft(target);
      } catch (IOException | RuntimeException e) {
        IOUtils.closeWhileHandlingException(() -> clear(target));
        throw e;
      }
    }
  }

  private static void copySegments(List<Segment> segments, Directory target) throws IOException {
    List<String> copied = new ArrayList<>();
    for (Segment segment : segments) {
      segment.file().verify();
      if (segment.file().location() instanceof Location.InFile file) {
        copied.add(file.name());
        try (IndexOutput out = target.createOutput(file.name(), IOContext.DEFAULT)) {
          segment.file().copyTo(out);
        }
      }
    }
    target.sync(copied);
    target.syncMetaData();
  }

  private static void checkVacant(Directory target) throws IOException {
    String[] names = target.listAll();
    if (FileNames.holdUnfinishedBackup(names)) {
      names = Arrays.stream(names).filter(name -> !FileNames.isOurs(name)).toArray(String[]::new);
    }
    FileNames.checkVacant(names, target);
  }

  /** Deletes what a backup wrote. The draft goes last, since it shows whose the segments are. */
  private static void clear(Directory target) throws IOException {
    List<String> names = Arrays.asList(target.listAll());
    IOUtils.deleteFilesIgnoringExceptions(target, FileNames.manifest(1));
    IOUtils.deleteFiles(target, names.stream().filter(FileNames::isSegment).toList());
    IOUtils.deleteFilesIgnoringExceptions(target, FileNames.newManifest(1));
  }
}
