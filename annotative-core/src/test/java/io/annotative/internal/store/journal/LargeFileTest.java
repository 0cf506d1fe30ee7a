package io.annotative.internal.store.journal;

import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.SparseFile;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.store.segment.Entry;
import io.annotative.internal.store.segment.ListOutput;
import io.annotative.internal.store.segment.Names;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import io.annotative.internal.store.segment.SegmentReader;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes a small store's segment again with zeros after each block of text, so that its later text,
 * its lists, its dictionary and its checksums lie past 4 GB. The file is sparse.
 */
class LargeFileTest {
  private static final long TEXT_BYTES = (1L << 32) + (1L << 27);
  private static final String NAME = FileNames.segment(1, 1);

  private static final List<String> QUERIES =
      List.of("w0", "w4000", "w99*", "\"w0 w1\"", ": CONTAINING w3 AND w500");

  @TempDir Path folder;

  @Test
  void aSegmentPastFourGigabytesAnswersAsASmallOneAndItsDamageIsFound() throws IOException {
    Directory small = smallStore();
    copyPadded(small);
    assertThat(folder.resolve(NAME).toFile().length()).isGreaterThan(TEXT_BYTES);
    try (Snapshot expected = Snapshot.open(small, Words.standard());
        Snapshot mapped = Snapshot.open(folder);
        Directory unmapped = new NIOFSDirectory(folder);
        Snapshot buffered = Snapshot.open(unmapped, Words.standard())) {
      assertSame(mapped, expected);
      assertSame(buffered, expected);
    }
    try (FileChannel file = FileChannel.open(folder.resolve(NAME), WRITE)) {
      file.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4}), TEXT_BYTES);
    }
    try (Snapshot damaged = Snapshot.open(folder)) {
      long last = damaged.addressLimit() - 2;
      assertThatThrownBy(() -> damaged.translate(last, last))
          .isInstanceOf(CorruptIndexException.class)
          .hasMessageContaining("checksum failed for the page at byte 4429");
    }
  }

  private static void assertSame(Snapshot found, Snapshot expected) throws IOException {
    for (String text : QUERIES) {
      List<Annotation> hits = expected.hits(Expr.parse(text)).toList();
      assertThat(found.hits(Expr.parse(text)).toList()).as(text).isNotEmpty().isEqualTo(hits);
    }
    for (int quarter = 1; quarter <= 4; quarter++) {
      long end = expected.addressLimit() * quarter / 4 - 2;
      assertThat(found.translate(end - 9, end)).isEqualTo(expected.translate(end - 9, end));
    }
  }

  private static Directory smallStore() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    Random random = new Random(1);
    try (Store store = Store.open(directory, StoreOptions.standard())) {
      for (int half = 0; half < 2; half++) {
        try (Transaction transaction = store.begin()) {
          for (int i = 0; i < 3000; i++) {
            StringJoiner text = new StringJoiner(" ");
            random.doubles(100).forEach(u -> text.add("w" + ((int) Math.pow(5000, u) - 1)));
            transaction.append(text.toString());
          }
          transaction.commit();
        }
      }
      store.compact();
    }
    return directory;
  }

  private void copyPadded(Directory small) throws IOException {
    Manifest manifest = Manifest.read(small, FileNames.latestGeneration(small.listAll()));
    assertThat(manifest.committed()).hasSize(1);
    Change change = manifest.committed().get(0);
    SegmentFile source = SegmentFile.open(small, change.segments().get(0));
    try (IndexOutput out =
        new OutputStreamIndexOutput(NAME, NAME, new SparseFile(folder.resolve(NAME)), 8192)) {
      writePadded(new Segment(source, change.sequence(), change.base()), out);
    }
    source.release();
    try (Directory large = FSDirectory.open(folder)) {
      SegmentFile copy = SegmentFile.openNew(large, NAME);
      new Manifest(
              1,
              manifest.logId(),
              manifest.tokenizer(),
              manifest.featurizer(),
              manifest.nextSequence(),
              manifest.nextAddress(),
              List.of(Change.of(new Segment(copy, change.sequence(), 0))),
              List.of())
          .publish(large);
      copy.release();
    }
  }

  private static void writePadded(Segment segment, IndexOutput out) throws IOException {
    SegmentReader reader = segment.reader();
    SegmentWriter writer = new SegmentWriter(out, false, segment.textFrom(), segment.textTo());
    byte[] padded = new byte[Math.toIntExact(TEXT_BYTES / reader.textBlocks() + 1)];
    for (int block = 0; block < reader.textBlocks(); block++) {
      byte[] compressed = reader.compressedBlock(block);
      System.arraycopy(compressed, 0, padded, 0, compressed.length);
      writer.addText(reader.blockStart(block), padded);
      Arrays.fill(padded, 0, compressed.length, (byte) 0);
    }
    ListOutput lists = writer.output();
    for (Names names = reader.lists(); names.next(); ) {
      Entry entry = names.entry();
      if (!entry.isSingle()) {
        for (Cursor cursor = reader.open(entry).cursor(true); cursor.nextBatch(); ) {
          for (int i = 0; i < cursor.size; i++) {
            lists.add(cursor.starts[i], cursor.ends[i], cursor.kinds[i], cursor.values[i]);
          }
        }
        entry = requireNonNull(lists.finish());
      }
      writer.lists().add(names.name(), entry);
    }
    writer.finish(segment.erased());
  }
}
