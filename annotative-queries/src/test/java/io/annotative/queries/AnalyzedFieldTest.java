package io.annotative.queries;

import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.MockTokenizer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.IOUtils;

/** Queries on a field that has the application's own analyzer. */
public class AnalyzedFieldTest extends LuceneTestCase {
  private static final String TEXT =
      "To err is human. The state of the art is to forgive. Art dogs run in NYC.";

  private Analyzer analyzer;
  private Directory directory;
  private DirectoryReader reader;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    analyzer = new EnglishAnalyzer(new CharArraySet(List.of("the", "of", "in"), false));
    directory = newDirectory();
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    config.setCodec(random().nextBoolean() ? new AnnotativeCodec() : TestUtil.getDefaultCodec());
    FieldType type = new FieldType(AnnotatedField.TYPE);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    List<Span> spans =
        List.of(
            new Span("<s>", 0, 16), new Span("<s>", 17, 52), new Span("<s>", 53, TEXT.length()));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(List.of(new AnnotatedField("body", TEXT, spans, type)));
    }
    reader = DirectoryReader.open(directory);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory, analyzer);
    super.tearDown();
  }

  public void testWordsAreStemmedAndStopWordsLeaveHoles() throws IOException {
    assertEquals(List.of("dogs run"), read("\"Dog running\"", analyzer, false));
    assertEquals(List.of("state of the art"), read("\"the states of the arts\"", analyzer, false));
    assertEquals(
        List.of("state of the art"), read("state NEXT of NEXT \"the art\"", analyzer, false));
    assertEquals(List.of(), read("\"state of art\"", analyzer, false));
    assertEquals(List.of("forgive"), read("FORG*", analyzer, false));
    assertEquals(List.of("To err is human"), read("<s> = \"to err is humans\"", analyzer, false));
    assertEquals(List.of(), read("<s> = \"to err\"", analyzer, false));
  }

  public void testAnOperandThatAnalysesToNothingIsDropped() throws IOException {
    assertEquals(List.of("human"), read("the AND human", analyzer, false));
    assertEquals(List.of("human"), read("human NOT NEAR/3 the", analyzer, false));
    assertEquals(List.of(), read("the OR of", analyzer, false));
    assertEquals(List.of(), read("#3 CONTAINING the", analyzer, false));
  }

  public void testSynonymsOfAnyLengthAreAlternatives() throws IOException {
    SynonymMap.Builder synonyms = new SynonymMap.Builder();
    synonyms.add(new CharsRef("big\0apple"), new CharsRef("nyc"), true);
    synonyms.add(new CharsRef("hound"), new CharsRef("art\0dog"), true);
    synonyms.add(new CharsRef("jog"), new CharsRef("run"), true);
    SynonymMap map = synonyms.build();
    try (Analyzer withSynonyms =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            MockTokenizer words = new MockTokenizer();
            return new TokenStreamComponents(words, new SynonymGraphFilter(words, map, true));
          }
        }) {
      assertEquals(List.of("Art dogs run"), read("\"hound jog\"", withSynonyms, false));
      assertEquals(List.of("run in NYC"), read("jog THEN \"big apple\"", withSynonyms, false));
    }
  }

  public void testSubMatchesAreTheWordsOfTheHitAndNoOthers() throws IOException {
    assertEquals(List.of("is", "to"), read("<s> CONTAINING \"is to\"", analyzer, true));
    assertEquals(List.of("state", "art"), read("\"state of the art\"", analyzer, true));
    assertEquals(
        List.of("err", "human"),
        read("<s> CONTAINING err AND human NOT CONTAINING art", analyzer, true));
  }

  /** Returns the text of each match, or of each sub-match. */
  private List<String> read(String text, Analyzer words, boolean subMatches) throws IOException {
    IndexSearcher searcher = newSearcher(reader, false);
    Query query = new AnnotativeQuery("body", Expr.parse(text), words);
    Matches matches =
        searcher
            .createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1)
            .matches(reader.leaves().get(0), 0);
    List<String> texts = new ArrayList<>();
    MatchesIterator hits = matches == null ? null : matches.getMatches("body");
    while (hits != null && hits.next()) {
      if (!subMatches) {
        texts.add(TEXT.substring(hits.startOffset(), hits.endOffset()));
      }
      for (MatchesIterator sub = hits.getSubMatches(); subMatches && sub.next(); ) {
        texts.add(TEXT.substring(sub.startOffset(), sub.endOffset()));
      }
    }
    assertEquals(texts.isEmpty() ? 0 : 1, searcher.count(query));
    return texts;
  }
}
