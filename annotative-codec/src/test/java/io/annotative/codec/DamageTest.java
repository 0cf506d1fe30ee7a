package io.annotative.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A damaged file of the format gives a corruption error, or else exactly the right postings. */
class DamageTest {
  private static final List<String> EXTENSIONS =
      List.of("anl", "anm", "tim", "tip", "tmd", "doc", "psm");

  private final Directory directory = new ByteBuffersDirectory();
  private long expected;

  @BeforeEach
  void buildIndex() throws IOException {
    RandomDocuments documents = new RandomDocuments(7);
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(new AnnotativeCodec()).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < 200; i++) {
        writer.addDocument(documents.next());
      }
    }
    expected = digest();
  }

  @Test
  void aFlippedBitNeverGivesWrongPostings() throws IOException {
    Random random = new Random(11);
    for (String extension : EXTENSIONS) {
      String name = fileWith(extension);
      byte[] intact = read(name);
      int noticed = 0;
      for (int trial = 0; trial < 80; trial++) {
        byte[] damaged = intact.clone();
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
        write(name, damaged);
        try {
          assertThat(digest()).as(name).isEqualTo(expected);
        } catch (CorruptIndexException
            | IndexFormatTooOldException
            | IndexFormatTooNewException e) {
          noticed++;
        }
      }
      assertThat(noticed).as(name).isGreaterThan(70);
      write(name, intact);
    }
  }

  @Test
  void aFileCutShortIsRefusedOnOpening() throws IOException {
    for (String extension : List.of("anl", "anm")) {
      String name = fileWith(extension);
      byte[] intact = read(name);
      write(name, Arrays.copyOf(intact, intact.length - 5));
      assertThatThrownBy(() -> DirectoryReader.open(directory).close())
          .isInstanceOf(CorruptIndexException.class);
      write(name, intact);
    }
  }

  @Test
  void anIntegrityCheckReadsTheListsThatNoQueryHas() throws IOException {
    String name = fileWith("anl");
    byte[] bytes = read(name);
    bytes[bytes.length / 2] ^= 1;
    write(name, bytes);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThatThrownBy(reader.leaves().get(0).reader()::checkIntegrity)
          .isInstanceOf(CorruptIndexException.class);
    }
  }

  private long digest() throws IOException {
    long hash = 0;
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (String field : FieldInfos.getIndexedFields(reader).stream().sorted().toList()) {
        Terms terms = reader.leaves().get(0).reader().terms(field);
        TermsEnum each = terms.iterator();
        while (each.next() != null) {
          hash = 31 * hash + each.term().hashCode();
          hash = 31 * hash + digest(each.postings(null, PostingsEnum.FREQS), false);
          hash = 31 * hash + digest(each.postings(null, PostingsEnum.ALL), terms.hasPositions());
        }
      }
    }
    return hash;
  }

  private static long digest(PostingsEnum postings, boolean positions) throws IOException {
    long hash = 0;
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      hash = 31 * hash + Objects.hash(postings.docID(), postings.freq());
      for (int left = positions ? postings.freq() : 0; left > 0; left--) {
        int position = postings.nextPosition();
        hash = 31 * hash + Objects.hash(position, postings.endOffset(), postings.getPayload());
      }
    }
    return hash;
  }

  private String fileWith(String extension) throws IOException {
    return Stream.of(directory.listAll()).filter(f -> f.endsWith(extension)).findFirst().get();
  }

  private byte[] read(String name) throws IOException {
    try (IndexInput in = directory.openInput(name, IOContext.DEFAULT)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  private void write(String name, byte[] bytes) throws IOException {
    directory.deleteFile(name);
    try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }
}
