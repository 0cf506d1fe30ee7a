package io.annotative.bridge;

import io.annotative.Internal;
import io.annotative.bridge.internal.HitUnits;
import io.annotative.bridge.internal.UnitReader;
import io.annotative.bridge.internal.Vocabulary;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.internal.text.StoredText;
import io.annotative.store.Snapshot;
import io.annotative.store.StoredRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteBuffersDataOutput;

/**
 * A store's snapshot written as an index that {@link LuceneIndex} reads and {@link LuceneSink} adds
 * to. Records keep their addresses, text, annotations and vectors. Each stretch that is left of a
 * partly erased record is a document of its own.
 *
 * @param documents how many documents were written
 * @param leftOut how many annotations were not, since they reach over the end of a document
 */
public record LuceneExport(int documents, long leftOut) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public LuceneExport {}

  /**
   * Writes the index, all of it or nothing. The values of a feature named like {@code @head} are
   * taken for links, and can be followed within their record.
   *
   * @param target a directory that is missing or empty
   */
  public static LuceneExport write(Snapshot snapshot, Path target) throws IOException {
    LuceneVersions.checkFormat();
    requireVacant(target);
    HitUnits records = new HitUnits();
    for (StoredRecord at = snapshot.recordFrom(0);
        at != null;
        at = snapshot.recordFrom(at.end() + 1)) {
      records.add(at.start(), at.end());
    }
    Vocabulary vocabulary = new Vocabulary(snapshot, records);
    try (LeafReader reader =
            UnitReader.of(
                records.count(),
                Map.of(Layout.CONTENT, vocabulary.everything()),
                Map.of(Layout.BASE, records::start),
                Map.of(Layout.TEXT, doc -> text(snapshot, records.start(doc), records.end(doc))));
        LuceneSink sink = LuceneSink.open(target, snapshot.words())) {
      sink.fill(reader, snapshot);
      sink.commit();
    }
    return new LuceneExport(records.count(), vocabulary.outside());
  }

  private static void requireVacant(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      try (Stream<Path> files = Files.list(target)) {
        if (files.findAny().isEmpty()) {
          return;
        }
      }
    }
    if (Files.exists(target)) {
      throw new IOException(target + " is not an empty directory; name a new one");
    }
  }

  private static byte[] text(Snapshot snapshot, long start, long end) throws IOException {
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    StoredText.write(snapshot.tokens(start, end), bytes);
    return bytes.toArrayCopy();
  }
}
