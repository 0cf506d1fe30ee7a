package io.annotative.experiments.internal.engine;

import io.annotative.experiments.internal.collection.SourceDocument;
import io.annotative.ingest.BadInputException;
import io.annotative.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** The two homes of an indexed collection. */
public enum Engine {
  STORE,
  LUCENE;

  /** Gives every document of a collection to a sink, and returns how many there were. */
  @FunctionalInterface
  public interface Feed {
    long into(SourceDocument.Sink sink) throws IOException;
  }

  /** Tells which kind of index a directory holds. */
  public static Optional<Engine> of(Path index) throws IOException {
    if (!Files.isDirectory(index)) {
      return Optional.empty();
    }
    if (Store.exists(index)) {
      return Optional.of(STORE);
    }
    try (Directory directory = FSDirectory.open(index)) {
      return DirectoryReader.indexExists(directory) ? Optional.of(LUCENE) : Optional.empty();
    }
  }

  /**
   * Makes an index, or replaces one that was made so, and returns the number of its documents. If
   * the feed fails, what was there stays. A failure once the index is complete goes to the notes.
   */
  public long index(Path index, IndexSettings settings, Feed feed, Consumer<String> notes)
      throws IOException {
    Optional<Engine> old = of(index);
    if (old.isPresent() && old.get() != this) {
      throw new IOException(
          index + " holds an index of the engine " + old.get() + "; name another directory");
    }
    boolean existed = Files.exists(index);
    if (existed && old.isEmpty() && !isVacant(index)) {
      throw new IOException(index + " is neither an index nor an empty directory");
    }
    AtomicLong complete = new AtomicLong(-1);
    try {
      if (this == STORE) {
        StoreIndexer.index(index, settings, feed, complete::set);
      } else {
        LuceneIndexer.index(index, settings, feed, complete::set);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (complete.get() < 0) {
        if (old.isEmpty() && (e instanceof BadInputException || e instanceof NoSuchFileException)) {
          IOUtils.rm(existed ? list(index).toArray(Path[]::new) : new Path[] {index});
        }
        throw e;
      }
      notes.accept(
          "the changes are committed, but merging or tidying up failed: " + e.getMessage());
    }
    return complete.get();
  }

  /** Tells whether a directory holds nothing, or only what a first run left when it was stopped. */
  private boolean isVacant(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      return false;
    }
    List<String> names = new ArrayList<>(List.of(FSDirectory.listAll(directory)));
    if (this == LUCENE && names.remove(IndexWriter.WRITE_LOCK_NAME)) {
      names.removeIf(name -> IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches());
    }
    return names.isEmpty();
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  static IOException foreign(Path index) {
    return new IOException(
        index + " holds an index that IndexCollection did not make; name another directory");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
