package io.annotative.queries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.LMDirichletSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;

public class SimilarityTest extends LuceneTestCase {
  private static final List<String> FIELDS = List.of("ours", "stock");

  private Directory directory;
  private DirectoryReader reader;
  private final Analyzer analyzer = new StandardAnalyzer();

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setCodec(AnnotativeCodec.forFields("ours"))
            .setMaxBufferedDocs(700)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < 2000; doc++) {
        String text = words(1 + random().nextInt(1 << random().nextInt(9)));
        writer.addDocument(
            FIELDS.stream().map(field -> new TextField(field, text, Field.Store.NO)).toList());
      }
    }
    reader = DirectoryReader.open(directory);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory, analyzer);
    super.tearDown();
  }

  private static String words(int count) {
    return String.join(
        " ", random().ints(count).mapToObj(i -> "w" + Integer.numberOfTrailingZeros(i)).toList());
  }

  public void testAPhraseScoresExactlyAsAPhraseQuery() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    for (int i = 0; i < 60; i++) {
      searcher.setSimilarity(
          RandomPicks.randomFrom(
              random(),
              List.of(
                  new BM25Similarity(),
                  new BM25Similarity(0.9f, 0.4f),
                  new ClassicSimilarity(),
                  new LMDirichletSimilarity())));
      String field = RandomPicks.randomFrom(random(), FIELDS);
      String text = words(1 + random().nextInt(4));
      Query ours =
          new BoostQuery(
              (i % 2 == 0
                      ? new AnnotativeQuery(field, Expr.text(text))
                      : new AnnotativeQuery(field, Expr.text(text), analyzer))
                  .withScoring(Scoring.SIMILARITY),
              3);
      Query peer = new BoostQuery(new PhraseQuery(field, text.split(" ")), 3);
      int k = random().nextBoolean() ? 10 : 2000;
      ScoreDoc[] expected = searcher.search(peer, k).scoreDocs;
      assertEquals(
          text, Arrays.toString(expected), Arrays.toString(searcher.search(ours, k).scoreDocs));
      for (int hit = 0; hit < Math.min(3, expected.length); hit++) {
        assertEquals(
            searcher.explain(peer, expected[hit].doc).getValue(),
            searcher.explain(ours, expected[hit].doc).getValue());
      }
    }
  }

  public void testSkippingKeepsTheBestAndTheBoundsHold() throws IOException {
    IndexSearcher searcher = newSearcher(reader, false);
    searcher.setSimilarity(new BM25Similarity());
    for (String text :
        List.of(
            "\"w0 w1\"",
            "w0 AND w2 IN #5",
            "w1 THEN w0 THEN w2 IN #9",
            "w0 OR \"w1 w2\"",
            "w0 NOT NEAR/1 w1",
            "w*")) {
      for (String field : FIELDS) {
        Query query = new AnnotativeQuery(field, Expr.parse(text)).withScoring(Scoring.SIMILARITY);
        CheckHits.checkTopScores(random(), query, searcher);
        CheckHits.checkExplanations(query, field, searcher);
      }
    }
  }

  public void testDocumentsThatCannotCompeteAreSkipped() throws IOException {
    for (String field : FIELDS) {
      Query query = new AnnotativeQuery(field, Expr.text("w0 w1")).withScoring(Scoring.SIMILARITY);
      IndexSearcher searcher = new IndexSearcher(reader);
      float tenth = searcher.search(query, 10).scoreDocs[9].score;
      Scorer scorer =
          searcher.createWeight(query, ScoreMode.TOP_SCORES, 1).scorer(reader.leaves().get(0));
      scorer.setMinCompetitiveScore(tenth);
      for (DocIdSetIterator docs = scorer.iterator();
          docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
        assertTrue(scorer.score() >= tenth);
      }
    }
  }

  public void testEachWordWeighsOnceHoweverItIsRead() throws IOException {
    try (Directory files = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(files, new IndexWriterConfig(analyzer))) {
      writer.addDocument(
          List.of(
              new TextField("tokens", "i don't know", Field.Store.NO),
              new TextField("words", "i don t know", Field.Store.NO)));
      writer.addDocument(List.of(new TextField("tokens", "don t", Field.Store.NO)));
      try (DirectoryReader few = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(few);
        Expr text = Expr.text("i don't know");
        Map<AnnotativeQuery, Query> alike =
            Map.of(
                new AnnotativeQuery("tokens", text),
                    new PhraseQuery("tokens", "i", "don't", "know"),
                new AnnotativeQuery("words", text),
                    new PhraseQuery("words", "i", "don", "t", "know"),
                new AnnotativeQuery("words", Expr.parse("kn* = \"know\""), analyzer),
                    new TermQuery(new Term("words", "know")));
        for (Map.Entry<AnnotativeQuery, Query> pair : alike.entrySet()) {
          assertEquals(
              searcher.explain(pair.getValue(), 0).getValue(),
              searcher.explain(pair.getKey().withScoring(Scoring.SIMILARITY), 0).getValue());
        }
      }
    }
  }

  public void testWordsUnderANegationDoNotWeigh() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    Query without =
        new AnnotativeQuery("ours", Expr.parse("w0 NOT IN w5")).withScoring(Scoring.SIMILARITY);
    assertEquals(
        searcher.search(new TermQuery(new Term("ours", "w0")), 1).scoreDocs[0].score,
        searcher.search(without, 1).scoreDocs[0].score,
        0);
  }
}
