package io.annotative.codec;

import io.annotative.SparseFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Gives the first field's one term over 4 GB of zeros as payloads. The last blocks of its list, and
 * the bases and lists of all other fields, then lie past 4 GB. The file is sparse.
 */
@LuceneTestCase.SuppressFileSystems("*")
public class LargeFileTest extends LuceneTestCase {
  private static final Term PADDING = new Term("a", "padding");
  private static final int DOCUMENTS = 300;
  private static final int TOKENS_EACH = 900;
  private static final BytesRef ZEROS = new BytesRef(new byte[16 << 10]);

  public void testListsPastFourGigabytesAreReadAndVerified() throws IOException {
    Path folder = createTempDir();
    try (Directory small = smallIndex();
        DirectoryReader expected = DirectoryReader.open(small)) {
      Path lists = copyPadded(getOnlyLeafReader(expected), folder);
      assertTrue(Files.size(lists) > (1L << 32) + (1L << 26));
      for (Directory large : List.of(new MMapDirectory(folder), new NIOFSDirectory(folder))) {
        try (large;
            DirectoryReader actual = DirectoryReader.open(large)) {
          for (String field : RandomDocuments.POSITIONAL) {
            Terms terms = getOnlyLeafReader(actual).terms(field);
            assertTermsEquals(
                field, expected, getOnlyLeafReader(expected).terms(field), terms, true);
          }
          readLastPadding(actual);
        }
      }
      try (FileChannel file = FileChannel.open(lists, StandardOpenOption.WRITE)) {
        long inLastDocument = (long) DOCUMENTS * TOKENS_EACH * ZEROS.length - (1 << 20);
        file.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4}), inLastDocument);
      }
      try (Directory large = FSDirectory.open(folder);
          DirectoryReader damaged = DirectoryReader.open(large)) {
        String message =
            expectThrows(CorruptIndexException.class, () -> readLastPadding(damaged)).getMessage();
        assertTrue(message, message.contains("checksum failed for the page at byte 4422"));
      }
    }
  }

  private static void readLastPadding(DirectoryReader reader) throws IOException {
    PostingsEnum postings = getOnlyLeafReader(reader).postings(PADDING, PostingsEnum.PAYLOADS);
    assertEquals(DOCUMENTS - 1, postings.advance(DOCUMENTS - 1));
    assertEquals(TOKENS_EACH, postings.freq());
    for (int position = 0; position < TOKENS_EACH; position++) {
      assertEquals(position, postings.nextPosition());
      assertEquals(ZEROS, postings.getPayload());
    }
  }

  private static Directory smallIndex() throws IOException {
    Token[] padding = new Token[TOKENS_EACH];
    Arrays.fill(padding, new Token(PADDING.text(), 0, 0));
    padding[0].setPayload(new BytesRef(new byte[1]));
    Directory directory = new ByteBuffersDirectory();
    RandomDocuments documents = new RandomDocuments(random().nextLong());
    IndexWriterConfig config = new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < DOCUMENTS; i++) {
        Document document = documents.next();
        document.add(new TextField(PADDING.field(), new CannedTokenStream(padding)));
        writer.addDocument(document);
      }
    }
    return directory;
  }

  /** Returns the file of lists. */
  private static Path copyPadded(LeafReader small, Path folder) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setCodec(new AnnotativeCodec());
    config.getMergePolicy().setNoCFSRatio(0);
    try (SparseLists directory = new SparseLists(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addIndexes(SlowCodecReaderWrapper.wrap(new Padded(small)));
      return directory.lists;
    }
  }

  private static final class SparseLists extends FilterDirectory {
    private final Path folder;
    private Path lists;

    SparseLists(Path folder) throws IOException {
      super(FSDirectory.open(folder));
      this.folder = folder;
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      if (!name.endsWith(".anl")) {
        return super.createOutput(name, context);
      }
      lists = folder.resolve(name);
      return new OutputStreamIndexOutput(name, name, new SparseFile(lists), 8192);
    }
  }

  private static final class Padded extends FilterLeafReader {
    Padded(LeafReader in) {
      super(in);
    }

    @Override
    public Terms terms(String field) throws IOException {
      if (!field.equals(PADDING.field())) {
        return super.terms(field);
      }
      return new FilterTerms(super.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return padded(super.iterator());
        }
      };
    }

    private static TermsEnum padded(TermsEnum terms) {
      return new FilterTermsEnum(terms) {
        @Override
        public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
          return new FilterPostingsEnum(super.postings(null, flags)) {
            @Override
            public BytesRef getPayload() {
              return ZEROS;
            }
          };
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
