package io.annotative.bridge;

import io.annotative.text.Words;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/** Where a Lucene index keeps records: the fields of each document, and the data of each commit. */
final class Layout {
  /** Indexed: the words and annotations, with the record's own addresses as positions. */
  static final String CONTENT = "content";

  /** Stored: the text, as {@link io.annotative.internal.text.StoredText} writes it. */
  static final String TEXT = "text";

  /** Numeric doc values: the address in the index of the record's first token. */
  static final String BASE = "base";

  private static final String VERSION = "1";
  private static final String VERSION_KEY = "annotative.version";
  private static final String NEXT_ADDRESS_KEY = "annotative.nextAddress";
  private static final String TOKENIZER_KEY = "annotative.tokenizer";
  private static final String FEATURIZER_KEY = "annotative.featurizer";

  private static final String PROPERTY_PREFIX = "annotative.property.";

  private Layout() {}

  static Map<String, String> commitData(
      Words words, long nextAddress, Map<String, String> properties) {
    Map<String, String> data =
        new TreeMap<>(
            Map.of(
                VERSION_KEY, VERSION,
                NEXT_ADDRESS_KEY, Long.toString(nextAddress),
                TOKENIZER_KEY, words.tokenizer().name(),
                FEATURIZER_KEY, words.featurizer().name()));
    properties.forEach((key, value) -> data.put(PROPERTY_PREFIX + key, value));
    return data;
  }

  static Map<String, String> properties(DirectoryReader reader) throws IOException {
    Map<String, String> properties = new TreeMap<>();
    reader
        .getIndexCommit()
        .getUserData()
        .forEach(
            (key, value) -> {
              if (key.startsWith(PROPERTY_PREFIX)) {
                properties.put(key.substring(PROPERTY_PREFIX.length()), value);
              }
            });
    return properties;
  }

  /**
   * Opens the latest commit. Lucene lets one kind of damage to a header through as a short read.
   */
  static DirectoryReader openReader(Directory directory, Path path) throws IOException {
    try {
      return DirectoryReader.open(directory);
    } catch (EOFException e) {
      throw new CorruptIndexException(e.getMessage(), path.toString(), e);
    }
  }

  /** Returns the wanted words or, for null, those of the library's own that an index names. */
  static Words words(DirectoryReader reader, @Nullable Words wanted) throws IOException {
    Map<String, String> data = reader.getIndexCommit().getUserData();
    return wanted != null ? wanted : Words.named(data.get(TOKENIZER_KEY), data.get(FEATURIZER_KEY));
  }

  /** Returns the address after the last record, or throws if the index is not one to open so. */
  static long nextAddress(DirectoryReader reader, Words words, Path path) throws IOException {
    Map<String, String> data = reader.getIndexCommit().getUserData();
    String version = data.get(VERSION_KEY);
    String next = data.get(NEXT_ADDRESS_KEY);
    if (version == null || next == null) {
      throw new IOException(
          path
              + " holds a Lucene index that has no annotated records; to query it, name a field and its analyzer");
    }
    if (!version.equals(VERSION)) {
      throw new IOException(
          path + " has layout version " + version + ", and this release reads " + VERSION);
    }
    checkName(path, "tokenizer", data.get(TOKENIZER_KEY), words.tokenizer().name());
    checkName(path, "featurizer", data.get(FEATURIZER_KEY), words.featurizer().name());
    return Long.parseLong(next);
  }

  /**
   * Throws unless a sink may write here. This must come before an {@code IndexWriter}, which at
   * once deletes all commits but the last, and any file that is named like its own.
   */
  static void checkWritable(Path path, @Nullable Words wanted) throws IOException {
    if (Files.notExists(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new IOException("cannot make an index in " + path + ": it is not a directory");
    }
    try (Directory directory = FSDirectory.open(path)) {
      if (DirectoryReader.indexExists(directory)) {
        try (DirectoryReader reader = openReader(directory, path)) {
          nextAddress(reader, words(reader, wanted), path);
        }
      } else {
        checkVacant(List.of(directory.listAll()), path);
      }
    }
  }

  /** A sink that ended before its first commit leaves its lock, and perhaps files of Lucene's. */
  private static void checkVacant(List<String> names, Path path) throws IOException {
    boolean begun = names.contains(IndexWriter.WRITE_LOCK_NAME);
    for (String name : names) {
      boolean lucenes =
          name.equals(IndexWriter.WRITE_LOCK_NAME)
              || name.startsWith(IndexFileNames.PENDING_SEGMENTS)
              || IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches();
      if (!(begun && lucenes) && !name.startsWith(".") && !name.equals("lost+found")) {
        throw new IOException("cannot make an index in " + path + ": it already holds " + name);
      }
    }
  }

  private static void checkName(Path path, String part, @Nullable String recorded, String given) {
    if (!given.equals(recorded)) {
      throw new IllegalArgumentException(
          path + " was written with the " + part + " " + recorded + ", not " + given);
    }
  }
}
