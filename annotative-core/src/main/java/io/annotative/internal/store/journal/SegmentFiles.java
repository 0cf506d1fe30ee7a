package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.SegmentFile;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** Makes and deletes the segment files of a store that is open for writing. It is thread-safe. */
public final class SegmentFiles {
  private final Directory directory;
  private final long writer = ThreadLocalRandom.current().nextLong();
  private final AtomicLong made = new AtomicLong();

  SegmentFiles(Directory directory) {
    this.directory = directory;
  }

  /** Writes a segment to a file, makes that durable, and opens it. */
  public SegmentFile write(SegmentFile.Content content) throws IOException {
    String name = FileNames.segment(writer, made.getAndIncrement());
    try {
      try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
        content.writeTo(out);
      }
      directory.sync(List.of(name));
      directory.syncMetaData();
      return SegmentFile.openNew(directory, name);
    } catch (IOException | RuntimeException | Error e) {
      delete(name);
      throw e;
    }
  }

  /** Has a segment's file deleted when its last user leaves. Nothing durable may need it. */
  public void retire(SegmentFile file) {
    if (file.location() instanceof Location.InFile inFile) {
      file.afterClose(() -> delete(inFile.name()));
    }
  }

  /**
   * Deletes a file that nothing needs. If that fails, the next writer to open the store does it.
   */
  void delete(String name) {
    IOUtils.deleteFilesIgnoringExceptions(directory, name);
  }
}
