package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Bytes;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Where one generation's frames go. It is used by one thread at a time. */
interface Log extends Closeable {
  /** Returns once the frame is durable. */
  void append(Bytes frame) throws IOException;

  /** Tells whether an interrupt cannot make {@link #append} fail, after the first frame. */
  boolean survivesInterrupts();

  /** Starts a log. It has no file until the first frame. */
  static Log create(Directory directory, long generation) {
    return directory instanceof FSDirectory onDisk
        ? new AppendedLog(onDisk, generation)
        : new FilePerFrameLog(directory, generation);
  }
}
