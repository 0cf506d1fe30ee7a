package io.annotative.service.internal.read;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Tells cheaply whether any process has committed. Either kind of index writes a new list of its
 * segments, or a store appends to its log. That grows ahead by zeros, so its size does not tell.
 */
final class CommitStamp {
  private static final byte[] ZEROS = new byte[1 << 15];

  private CommitStamp() {}

  /** Returns a text that differs after each commit, or null if the files did not hold still. */
  static @Nullable String of(Path directory) {
    StringBuilder stamp = new StringBuilder();
    try {
      for (String name : FSDirectory.listAll(directory)) {
        if (name.startsWith("log-")) {
          stamp.append(name).append(' ').append(written(directory.resolve(name))).append(' ');
        } else if (name.startsWith("manifest-") || name.startsWith(IndexFileNames.SEGMENTS)) {
          // An index that is removed and made again has the same names.
          BasicFileAttributes file =
              Files.readAttributes(directory.resolve(name), BasicFileAttributes.class);
          stamp.append(name).append(' ').append(file.size()).append(' ').append(file.fileKey());
          stamp.append(file.lastModifiedTime().to(TimeUnit.NANOSECONDS)).append(' ');
        }
      }
    } catch (IOException e) {
      return null; // If the fault lasts, opening the index reports it.
    }
    return stamp.toString();
  }

  /** Returns a file's length without the zeros at its end. */
  private static long written(Path log) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      byte[] chunk = new byte[ZEROS.length];
      for (long end = file.length(); end > 0; end -= chunk.length) {
        int length = (int) Math.min(end, chunk.length);
        file.seek(end - length);
        file.readFully(chunk, 0, length);
        if (!Arrays.equals(chunk, 0, length, ZEROS, 0, length)) {
          int used = length;
          while (chunk[used - 1] == 0) {
            used--;
          }
          return end - length + used;
        }
      }
      return 0;
    }
  }
}
