package io.annotative.codec;

import io.annotative.Value;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** Moves one field of an index to the annotative format and back. */
public class ConversionTest extends LuceneTestCase {
  private static final Codec STOCK = TestUtil.getDefaultCodec();
  private static final Codec CHOSEN = AnnotativeCodec.forFields("body");

  /** The same documents and deletions go to both; {@code control} never leaves the stock format. */
  private Directory directory;

  private Directory control;
  private int nextId;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = newDirectory();
    control = newDirectory();
    addSegment(STOCK);
    addSegment(CHOSEN);
    addSegment(STOCK);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(directory, control);
    super.tearDown();
  }

  public void testOldAndNewSegmentsWorkSideBySide() throws IOException {
    assertEquals(List.of(false, true, false), annotative("body"));
    assertEquals(List.of(false, false, false), annotative("title"));
    assertSameAsControl();
  }

  public void testAMergeConverts() throws IOException {
    forceMerge(directory, CHOSEN, new LogDocMergePolicy());
    forceMerge(control, STOCK, new LogDocMergePolicy());
    assertEquals(List.of(true), annotative("body"));
    assertEquals(List.of(false), annotative("title"));
    assertSameAsControl();
  }

  public void testRewritingGoesThereAndBackWithNothingLost() throws IOException {
    MergePolicy rewriting = new RewritingMergePolicy(new LogDocMergePolicy());
    forceMerge(control, STOCK, rewriting);
    forceMerge(directory, random().nextBoolean() ? CHOSEN : new AnnotativeCodec(), rewriting);
    assertEquals(List.of(true, true, true), annotative("body"));
    assertSameAsControl();

    forceMerge(directory, STOCK, rewriting);
    assertSameAsControl();
    assertNothingNeedsThisLibrary();
  }

  public void testALoneSegmentWithoutDeletionsGoesBackToo() throws IOException {
    forceMerge(control, STOCK, new LogDocMergePolicy());
    forceMerge(directory, new AnnotativeCodec(), new LogDocMergePolicy());
    forceMerge(directory, STOCK, new RewritingMergePolicy(new LogDocMergePolicy()));
    assertSameAsControl();
    assertNothingNeedsThisLibrary();
  }

  private void addSegment(Codec codec) throws IOException {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    try (IndexWriter writer = writer(directory, codec, NoMergePolicy.INSTANCE);
        IndexWriter twin = writer(control, STOCK, NoMergePolicy.INSTANCE)) {
      for (int i = 0; i < 200; i++, nextId++) {
        String text =
            random()
                .ints(2 + random().nextInt(20), 1, 300)
                .mapToObj(n -> "w" + 300 / n)
                .collect(Collectors.joining(" "));
        List<Span> spans =
            List.of(
                new Span("<s>", 0, text.length()),
                new Span("price:", 0, 2, Value.of(random().nextDouble())));
        List<Field> document =
            List.of(
                new StringField("id", "d" + nextId, Field.Store.YES),
                new TextField("title", text, Field.Store.NO),
                new AnnotatedField("body", text, spans, type));
        writer.addDocument(document);
        twin.addDocument(document);
      }
      Term doomed = new Term("id", "d" + random().nextInt(nextId));
      writer.deleteDocuments(doomed);
      twin.deleteDocuments(doomed);
    }
  }

  private static IndexWriter writer(Directory to, Codec codec, MergePolicy policy)
      throws IOException {
    return new IndexWriter(to, new IndexWriterConfig().setCodec(codec).setMergePolicy(policy));
  }

  private static void forceMerge(Directory in, Codec codec, MergePolicy policy) throws IOException {
    try (IndexWriter writer = writer(in, codec, policy)) {
      writer.forceMerge(1);
    }
  }

  /** Tells for each segment whether it has the field in the annotative format. */
  private List<Boolean> annotative(String field) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return reader.leaves().stream()
          .map(leaf -> leaf.reader().getFieldInfos().fieldInfo(field))
          .map(info -> info.attributes().containsValue(AnnotativePostingsFormat.NAME))
          .toList();
    }
  }

  /** Compares terms, positions, offsets, payloads, norms, stored fields and deletions. */
  private void assertSameAsControl() throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(control);
        DirectoryReader actual = DirectoryReader.open(directory)) {
      assertReaderEquals("", expected, actual);
    }
  }

  private void assertNothingNeedsThisLibrary() throws IOException {
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
      assertEquals(STOCK.getName(), segment.info.getCodec().getName());
    }
    for (String field : List.of("id", "title", "body")) {
      assertFalse(annotative(field).contains(true));
    }
  }
}
