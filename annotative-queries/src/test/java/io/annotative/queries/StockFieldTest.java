package io.annotative.queries;

import io.annotative.query.Expr;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.FlattenGraphFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.QueryBuilder;

/** Queries on ordinary text fields under Lucene's own codec, with the field's analyzer. */
public class StockFieldTest extends LuceneTestCase {
  private static final List<String> WORDS =
      List.of("a", "B", "c", "the", "of", "car", "auto", "big", "apple", "nyc");

  private static Analyzer analyzer(boolean multiWord, boolean indexing, int gap)
      throws IOException {
    SynonymMap.Builder synonyms = new SynonymMap.Builder();
    synonyms.add(new CharsRef("car"), new CharsRef("auto"), true);
    if (multiWord) {
      synonyms.add(new CharsRef("nyc"), new CharsRef("big\0apple"), true);
    }
    SynonymMap map = synonyms.build();
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer source = new StandardTokenizer();
        TokenStream tokens = new SynonymGraphFilter(new LowerCaseFilter(source), map, true);
        tokens = indexing ? new FlattenGraphFilter(tokens) : tokens;
        return new TokenStreamComponents(
            source, new StopFilter(tokens, StopFilter.makeStopSet("the", "of")));
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return gap;
      }
    };
  }

  private static Directory index(Analyzer analyzer, List<List<String>> documents)
      throws IOException {
    Directory directory = newDirectory();
    IndexWriterConfig config = new IndexWriterConfig(analyzer).setCodec(TestUtil.getDefaultCodec());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (List<String> values : documents) {
        Document document = new Document();
        values.forEach(value -> document.add(new TextField("body", value, Field.Store.NO)));
        document.add(new StringField("tag", "a", Field.Store.NO));
        writer.addDocument(document);
      }
    }
    return directory;
  }

  private static String words(int most) {
    return random()
        .ints(1 + random().nextInt(most), 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" "));
  }

  private static List<Integer> docs(IndexReader reader, Query query) throws IOException {
    TopDocs top = new IndexSearcher(reader).search(query, reader.maxDoc());
    return Arrays.stream(top.scoreDocs).map(hit -> hit.doc).sorted().toList();
  }

  private static List<Integer> docs(IndexReader reader, String query, Analyzer analyzer)
      throws IOException {
    return docs(reader, new AnnotativeQuery("body", Expr.parse(query), analyzer));
  }

  public void testPhrasesWithHolesStackedSynonymsAndGapsAgreeWithLucenes() throws IOException {
    List<List<String>> documents =
        Stream.generate(() -> List.of(words(8), words(8))).limit(300).toList();
    int found = 0;
    for (int gap : List.of(0, 1, 100)) {
      try (Analyzer analyzer = analyzer(false, true, gap);
          Directory directory = index(analyzer, documents);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        for (int i = 0; i < 150; i++) {
          String phrase = words(4);
          Query stock = new QueryBuilder(analyzer).createPhraseQuery("body", phrase);
          List<Integer> expected = stock == null ? List.of() : docs(reader, stock);
          assertEquals(phrase, expected, docs(reader, '"' + phrase + '"', analyzer));
          found += expected.size();
        }
      }
    }
    assertTrue(found > 1000);
  }

  public void testMultiWordSynonymsFindEitherWording() throws IOException {
    List<List<String>> documents =
        List.of(
            List.of("a nyc c"),
            List.of("a big apple c"),
            List.of("a big c"),
            List.of("a big apple of c"));
    try (Analyzer indexing = analyzer(false, true, 0);
        Analyzer searching = analyzer(true, false, 0);
        Directory directory = index(indexing, documents);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(List.of(0, 1, 3), docs(reader, "NYC", searching));
      assertEquals(List.of(0, 1), docs(reader, "\"a nyc c\"", searching));
      assertEquals(List.of(0, 1), docs(reader, "a NEXT nyc NEXT c", searching));
      assertEquals(List.of(3), docs(reader, "\"nyc the c\"", searching));
    }
  }

  public void testOnlyUnboundedOperatorsCrossTheGapBetweenValues() throws IOException {
    try (Analyzer analyzer = analyzer(false, true, 100);
        Directory directory = index(analyzer, List.of(List.of("a", "b"), List.of("a b")));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(List.of(1), docs(reader, "a NEXT b", analyzer));
      assertEquals(List.of(1), docs(reader, "a AND b IN #100", analyzer));
      assertEquals(List.of(1), docs(reader, "a NEAR/99 b", analyzer));
      assertEquals(List.of(0, 1), docs(reader, "a THEN b", analyzer));
    }
  }

  public void testADroppedOperandLeavesAHoleOnlyInAPhrase() throws IOException {
    try (Analyzer analyzer = analyzer(false, true, 0);
        Directory directory = index(analyzer, List.of(List.of("a the b"), List.of("a b")));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(List.of(0), docs(reader, "a NEXT (the OR of) NEXT b", analyzer));
      assertEquals(List.of(0, 1), docs(reader, "a THEN of THEN b", analyzer));
      assertEquals(List.of(), docs(reader, "the IN a", analyzer));
      assertEquals(List.of(), docs(reader, "\"?!\"", analyzer));
    }
  }

  public void testAMissingFieldHasNoHitsAndOneWithoutPositionsIsRefused() throws IOException {
    try (Analyzer analyzer = analyzer(false, true, 0);
        Directory directory = index(analyzer, List.of(List.of("a")));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(List.of(), docs(reader, new AnnotativeQuery("none", Expr.parse("a"), analyzer)));
      Query onTag = new AnnotativeQuery("tag", Expr.parse("a"), analyzer);
      String message =
          expectThrows(IllegalStateException.class, () -> docs(reader, onTag)).getMessage();
      assertTrue(message, message.contains("\"tag\" was indexed without positions"));
    }
  }
}
