package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A log in one file of the file system, which costs one write and one fsync a frame. */
final class AppendedLog implements Log {
  /** The file grows ahead by this many zeros, so that most fsyncs have no metadata to write. */
  private static final int GROWTH = 128 << 10;

  private final FSDirectory directory;
  private final Path path;

  // A FileChannel would do both jobs, but closes itself if the committing thread is interrupted.
  private @Nullable RandomAccessFile file;
  private @Nullable AsynchronousFileChannel syncer;

  private long used;
  private long length;

  AppendedLog(FSDirectory directory, long generation) {
    this.directory = directory;
    this.path = directory.getDirectory().resolve(FileNames.log(generation, 0));
  }

  @Override
  public void append(Bytes frame) throws IOException {
    if (file == null || syncer == null) {
      syncer =
          AsynchronousFileChannel.open(
              path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      file = new RandomAccessFile(path.toFile(), "rw");
      directory.syncMetaData();
    }
    long end = used + frame.length();
    if (end > length) {
      // Growing comes first: a full disk must not fail a commit whose frame is already whole.
      file.seek(end);
      file.write(new byte[GROWTH]);
      file.seek(used);
      length = end + GROWTH;
    }
    file.write(frame.array(), 0, frame.length());
    used = end;
    syncer.force(false);
    // Without its name the log would go on taking commits that nobody can recover.
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString(), null, "the log was deleted while in use");
    }
  }

  @Override
  public boolean survivesInterrupts() {
    return true;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(file, syncer);
  }
}
