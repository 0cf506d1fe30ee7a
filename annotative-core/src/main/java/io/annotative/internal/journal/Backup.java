package io.annotative.internal.journal;

import io.annotative.internal.replay.State;
import io.annotative.internal.segment.Location;
import io.annotative.internal.segment.Segment;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** Copies a state into a directory, as a store of its own. */
public final class Backup {
  private Backup() {}

  /** Verifies each segment as it copies it, and writes the manifest last. */
  public static void copy(State state, Words words, Directory target) throws IOException {
    FileNames.checkVacant(target.listAll(), target);
    try (Lock lock = Journal.lock(target)) {
      FileNames.checkVacant(target.listAll(), target);
      List<String> copied = new ArrayList<>();
      try {
        long sequence = 0;
        for (Segment segment : state.segments()) {
          sequence = segment.sequence();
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
        IOUtils.deleteFilesIgnoringExceptions(target, FileNames.newManifest(1));
        Checkpoints.manifest(1, words, state, List.of(), sequence + 1, state.limit())
            .publish(target);
      } catch (IOException | RuntimeException e) {
        IOUtils.deleteFilesIgnoringExceptions(target, FileNames.manifest(1));
        IOUtils.deleteFilesIgnoringExceptions(target, copied);
        throw e;
      }
    }
  }
}
