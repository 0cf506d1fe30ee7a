package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Bytes;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/** A log for any {@link Directory}, whose files can be synced only when they are finished. */
final class FilePerFrameLog implements Log {
  private final Directory directory;
  private final long generation;
  private long frames;

  FilePerFrameLog(Directory directory, long generation) {
    this.directory = directory;
    this.generation = generation;
  }

  @Override
  public void append(Bytes frame) throws IOException {
    String name = FileNames.log(generation, frames++);
    try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
      out.writeBytes(frame.array(), frame.length());
    }
    directory.sync(List.of(name));
    directory.syncMetaData();
  }

  @Override
  public boolean survivesInterrupts() {
    return FilterDirectory.unwrap(directory) instanceof ByteBuffersDirectory;
  }

  @Override
  public void close() {}
}
