package io.annotative.codec;

import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** The same documents and changes must give the same index as under Lucene's plainest codec. */
public class SimpleTextDuelTest extends LuceneTestCase {
  private interface Script {
    void run(IndexWriter writer, RandomDocuments documents) throws IOException;
  }

  public void testOneFlush() throws IOException {
    duel(null, (writer, documents) -> add(writer, documents, 300));
  }

  public void testMergesWithDeletions() throws IOException {
    duel(null, SimpleTextDuelTest::addDeleteAndMerge);
  }

  public void testIndexSorting() throws IOException {
    duel(
        new Sort(new SortField(RandomDocuments.RANK, SortField.Type.LONG)),
        SimpleTextDuelTest::addDeleteAndMerge);
  }

  public void testAddIndexesFromSeveralCodecs() throws IOException {
    duel(
        null,
        (writer, documents) -> {
          try (Directory stock = build(TestUtil.getDefaultCodec(), documents);
              Directory ours = build(new AnnotativeCodec(), documents);
              DirectoryReader first = DirectoryReader.open(stock);
              DirectoryReader second = DirectoryReader.open(ours)) {
            writer.addIndexes(ours);
            TestUtil.addIndexesSlowly(writer, first, second);
            writer.addIndexes(stock);
            writer.forceMerge(1);
          }
        });
  }

  private static void addDeleteAndMerge(IndexWriter writer, RandomDocuments documents)
      throws IOException {
    for (int segment = 0; segment < 4; segment++) {
      add(writer, documents, 10 + 60 * segment);
      writer.deleteDocuments(new Term("plain", "rare" + segment));
      for (int id = segment; id < 400; id += 29) {
        writer.deleteDocuments(new Term(RandomDocuments.ID, Integer.toString(id)));
      }
      writer.commit();
    }
    writer.forceMerge(1);
  }

  private static void add(IndexWriter writer, RandomDocuments documents, int count)
      throws IOException {
    for (int i = 0; i < count; i++) {
      writer.addDocument(documents.next());
    }
  }

  private static Directory build(Codec codec, RandomDocuments documents) throws IOException {
    return build(codec, null, documents, (writer, source) -> add(writer, source, 70));
  }

  private static Directory build(Codec codec, Sort sort, RandomDocuments documents, Script script)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer =
        new IndexWriter(directory, sort == null ? config : config.setIndexSort(sort))) {
      script.run(writer, documents);
    }
    return directory;
  }

  private void duel(Sort sort, Script script) throws IOException {
    long seed = random().nextLong();
    try (Directory plain = build(new SimpleTextCodec(), sort, new RandomDocuments(seed), script);
        Directory ours = build(new AnnotativeCodec(), sort, new RandomDocuments(seed), script);
        DirectoryReader expected = DirectoryReader.open(plain);
        DirectoryReader actual = DirectoryReader.open(ours)) {
      TestUtil.checkIndex(ours);
      assertReaderEquals("against SimpleText", expected, actual);
      for (String field : RandomDocuments.POSITIONAL) {
        assertColumns(getOnlyLeafReader(expected), getOnlyLeafReader(actual), field);
      }
      for (Query query :
          List.of(
              new TermQuery(new Term("plain", "t0")),
              new PhraseQuery("plain", "t0", "t1"),
              new PhraseQuery(2, "plain", "t2", "t0"))) {
        CheckHits.checkTopScores(random(), query, new IndexSearcher(actual));
        CheckHits.checkEqual(
            query,
            new IndexSearcher(expected).search(query, 20).scoreDocs,
            new IndexSearcher(actual).search(query, 20).scoreDocs);
      }
    }
  }

  /** The columns must say what the payloads say, and each document's extent must be exact. */
  private static void assertColumns(LeafReader expected, LeafReader actual, String field)
      throws IOException {
    long[] reach = new long[expected.maxDoc()];
    SpanPayload span = new SpanPayload();
    Partition partition = null;
    TermsEnum terms = expected.terms(field).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      ColumnarPostings columns =
          (ColumnarPostings) actual.postings(new Term(field, term), PostingsEnum.POSITIONS);
      partition = columns.partition();
      Cursor cursor = columns.list().cursor(true);
      cursor.nextBatch();
      PostingsEnum postings = terms.postings(null, PostingsEnum.PAYLOADS);
      boolean minimal = true;
      long lastStart = -1;
      long lastEnd = -1;
      for (int doc; (doc = postings.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        for (int left = postings.freq(); left > 0; left--, cursor.consume(1)) {
          long start = partition.base(doc) + postings.nextPosition();
          span.read(postings.getPayload());
          assertEquals(start, cursor.start());
          assertEquals(start + span.length(), cursor.end());
          assertEquals(span.kind(), cursor.kinds[cursor.index]);
          assertEquals(span.bits(), cursor.values[cursor.index]);
          minimal &= start > lastStart && cursor.end() > lastEnd;
          lastStart = start;
          lastEnd = cursor.end();
          reach[doc] = Math.max(reach[doc], lastEnd + 1 - partition.base(doc));
        }
      }
      assertTrue(cursor.exhausted());
      assertEquals(minimal, columns.minimal());
    }
    for (int doc = 0; doc < reach.length; doc++) {
      assertEquals(reach[doc] + 1, partition.base(doc + 1) - partition.base(doc));
    }
  }
}
