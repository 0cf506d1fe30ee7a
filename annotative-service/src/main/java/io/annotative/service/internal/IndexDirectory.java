package io.annotative.service.internal;

import io.annotative.bridge.LuceneIndex;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import io.annotative.store.Store;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/** Tells what a directory holds. */
public final class IndexDirectory {
  private IndexDirectory() {}

  public static @Nullable IndexKind find(Path directory) throws IOException {
    if (LuceneIndex.exists(directory)) {
      return IndexKind.LUCENE;
    }
    return Store.exists(directory) ? IndexKind.STORE : null;
  }

  /** Returns the kind of the index that must be there. */
  public static IndexKind require(Path directory) throws IOException {
    IndexKind found = find(directory);
    if (found != null) {
      return found;
    }
    if (holdsSegments(directory)) {
      throw new ServiceException(
          Failure.Kind.DAMAGED,
          "",
          directory
              + ": the index is damaged, or was never committed: its list of segments is missing");
    }
    throw new ServiceException(Failure.Kind.NO_INDEX, "", directory + ": no index is there");
  }

  private static boolean holdsSegments(Path directory) throws IOException {
    return Files.isDirectory(directory)
        && Stream.of(FSDirectory.listAll(directory))
            .anyMatch(name -> name.matches("segment-\\w+-\\w+|_\\w+\\.si"));
  }

  /**
   * An index writer deletes files whose names look like its own, so a new index must not share its
   * directory. A lock file shows that what lies there is left from an addition that failed.
   */
  public static void requireVacant(Path directory) throws IOException {
    if (!Files.exists(directory)) {
      return;
    }
    if (!Files.isDirectory(directory)) {
      throw new IOException(directory + " is a file; the index, a directory, comes first");
    }
    try (Stream<Path> files = Files.list(directory)) {
      if (files.findAny().isPresent()
          && !Files.exists(directory.resolve(IndexWriter.WRITE_LOCK_NAME))) {
        throw new IOException(directory + " holds files and no index; name a new directory");
      }
    }
  }

  /** Returns what users call an index's words. */
  public static String nameOf(Words words) {
    if (words.equals(Words.unicodeWithoutAccents())) {
      return "unicode-without-accents";
    }
    return words.isUnicode() ? "unicode" : "classic";
  }

  /** Returns the failure of a request that needs the other kind of index. */
  public static ServiceException wrongKind(IndexKind found, String message) {
    return new ServiceException(Failure.Kind.WRONG_KIND, found.toString(), message);
  }
}
