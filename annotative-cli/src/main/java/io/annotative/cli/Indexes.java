package io.annotative.cli;

import io.annotative.bridge.LuceneIndex;
import io.annotative.index.IndexView;
import io.annotative.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/** Tells the kinds of index apart. */
final class Indexes {
  private Indexes() {}

  /** Returns the index that must be in a directory. */
  static Index at(Path directory) throws IOException {
    Index found = find(directory);
    if (found == null) {
      throw new IOException(
          directory
              + (holdsSegments(directory)
                  ? ": the index is damaged, or was never committed: its list of segments is missing"
                  : ": no index is there; make one with add"));
    }
    return found;
  }

  private static boolean holdsSegments(Path directory) throws IOException {
    return Files.isDirectory(directory)
        && Stream.of(FSDirectory.listAll(directory))
            .anyMatch(name -> name.matches("segment-\\w+-\\w+|_\\w+\\.si"));
  }

  static IndexView open(Path directory) throws IOException {
    return at(directory).open();
  }

  /** Opens an index of whichever kind is there, or else creates one of the kind that is asked. */
  static Addition add(Path directory, boolean lucene) throws IOException {
    Index found = find(directory);
    if (found == null) {
      requireVacant(directory);
      found = lucene ? new LuceneKind(directory) : new StoreKind(directory);
    } else if (lucene && found instanceof StoreKind) {
      throw new UsageException(directory + " is a store; leave out --lucene, or name a new index");
    }
    return found.add();
  }

  private static @Nullable Index find(Path directory) throws IOException {
    if (LuceneIndex.exists(directory)) {
      return new LuceneKind(directory);
    }
    return Store.exists(directory) ? new StoreKind(directory) : null;
  }

  /**
   * An index writer deletes files whose names look like its own, so a new index must not share its
   * directory. A lock file shows that what lies there is left from an addition that failed.
   */
  private static void requireVacant(Path directory) throws IOException {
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
}
