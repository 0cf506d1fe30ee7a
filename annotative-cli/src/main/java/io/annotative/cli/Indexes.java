package io.annotative.cli;

import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneSink;
import io.annotative.index.IndexView;
import io.annotative.index.RecordSink;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;

/** Opens and creates indexes. No other class of the command line knows their kinds. */
final class Indexes {
  private Indexes() {}

  /** Records on their way into an index. Closing without a commit adds none of them. */
  interface Addition extends Closeable {
    RecordSink sink();

    boolean hasSource(String feature) throws IOException;

    void removeSource(String feature) throws IOException;

    void commit() throws IOException;
  }

  static IndexView open(Path directory) throws IOException {
    if (!holdsLuceneIndex(directory)) {
      throw new IOException(directory + ": no index is there; make one with add");
    }
    return LuceneIndex.open(directory);
  }

  /** Opens an index of whichever kind is there, or else creates one of the kind that is asked. */
  static Addition add(Path directory, boolean lucene) throws IOException {
    if (!holdsLuceneIndex(directory)) {
      requireVacant(directory);
      if (!lucene) {
        throw new UsageException("only Lucene indexes can be made so far; add --lucene");
      }
    }
    return new LuceneAddition(LuceneSink.open(directory));
  }

  private static boolean holdsLuceneIndex(Path directory) throws IOException {
    return Files.isDirectory(directory) && LuceneIndex.exists(directory);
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

  private record LuceneAddition(LuceneSink sink) implements Addition {
    @Override
    public boolean hasSource(String feature) throws IOException {
      return sink.hasFeature(feature);
    }

    @Override
    public void removeSource(String feature) throws IOException {
      sink.deleteRecords(feature);
    }

    @Override
    public void commit() throws IOException {
      sink.commit();
    }

    @Override
    public void close() throws IOException {
      sink.close();
    }
  }
}
