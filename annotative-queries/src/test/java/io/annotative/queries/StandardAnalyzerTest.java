package io.annotative.queries;

import io.annotative.Annotation;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** A query that names no analyzer suits both {@code StandardAnalyzer} and the standard words. */
public class StandardAnalyzerTest extends LuceneTestCase {
  /** None is a run of the others' words, which the standard words could not tell from it. */
  private static final List<String> TEXTS =
      List.of("tea", "Don't", "o’clock", "3.5", "1,000", "U.S.A.", "a_b", "λόγος", "ひらがな", "😀");

  private static final List<String> FORMS =
      List.of(
          "%s",
          "%s NEXT %s",
          "%s THEN %s",
          "%s OR %s",
          "%s NOT NEAR/2 %s",
          "<s> CONTAINING %s AND %s",
          "<s> NOT CONTAINING %s",
          "<s> = %s",
          "do* OR 3* OR %s");

  private final Analyzer analyzer = new StandardAnalyzer();

  public void testHitsAreThoseOfTheAnalyzer() throws IOException {
    duel(
        (text, first) ->
            new AnnotatedField("body", text, List.of(new Span("<s>", 0, first.length()))),
        (field, expr) -> new AnnotativeQuery(field, expr, analyzer));
  }

  public void testHitsOnTheStandardWordsStay() throws IOException {
    duel(
        (text, first) ->
            new AnnotatedField(
                "body",
                new AnnotatedText()
                    .appendText("say " + text)
                    .annotate("<s>", random().nextBoolean() ? 0 : 1, 1)
                    .annotate("a_b", 0, 1)
                    .annotate("doc.title", 0, 0)),
        (field, expr) -> new AnnotativeQuery(field, expr, Words.standard()));
  }

  private void duel(
      BiFunction<String, String, Field> fields, BiFunction<String, Expr, AnnotativeQuery> exact)
      throws IOException {
    List<Field> documents = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      String first = text(2);
      documents.add(fields.apply(first + " tea " + text(6), first));
    }
    try (DirectoryReader reader = index(documents)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      for (int i = 0, queries = atLeast(100); i < queries; i++) {
        String form = FORMS.get(random().nextInt(FORMS.size()));
        Expr expr = Expr.parse(String.format(Locale.ROOT, form, quoted(), quoted()));
        AnnotativeQuery simple = new AnnotativeQuery("body", expr);
        AnnotativeQuery expected = exact.apply("body", expr);
        assertEquals(expr, simple.expr());
        assertEquals(expr.toString(), searcher.count(expected), searcher.count(simple));
        for (int doc = 0; doc < reader.maxDoc(); doc++) {
          assertEquals(expr.toString(), expected.hits(reader, doc), simple.hits(reader, doc));
        }
      }
    }
  }

  /** The standard words have nothing for an emoji, so beside a word they would ignore it. */
  private static String quoted() {
    String text = text(2);
    return "\"" + (text.contains("😀") ? "😀" : text) + "\"";
  }

  private static String text(int most) {
    List<String> words = new ArrayList<>();
    for (int left = 1 + random().nextInt(most); left > 0; left--) {
      words.add(TEXTS.get(random().nextInt(TEXTS.size())));
    }
    return String.join(" ", words);
  }

  public void testTokensWithPunctuationAreFoundAndHighlighted() throws IOException {
    String text = "Don't come at 3.5 o'clock, a_b";
    Field field =
        new Field("body", text, Highlighting.typeFor(UnifiedHighlighter.OffsetSource.ANALYSIS));
    try (DirectoryReader reader = index(List.of(field))) {
      Expr expr = Expr.parse("\"don't\" THEN \"3.5\" NEXT o* THEN \"a_b\"");
      AnnotativeQuery query = new AnnotativeQuery("body", expr);
      assertEquals(List.of(new Annotation(0, 5)), query.hits(reader, 0));
      assertNotEquals(query, new AnnotativeQuery("body", expr, Words.standard()));
      IndexSearcher searcher = new IndexSearcher(reader);
      UnifiedHighlighter highlighter = UnifiedHighlighter.builder(searcher, analyzer).build();
      assertEquals(
          "<b>Don't</b> come at <b>3.5</b> <b>o'clock</b>, <b>a_b</b>",
          highlighter.highlight("body", query, searcher.search(query, 1))[0]);
    }
  }

  private DirectoryReader index(List<Field> documents) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    if (random().nextBoolean()) {
      config.setCodec(new AnnotativeCodec());
    }
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (Field field : documents) {
        writer.addDocument(List.of(field));
      }
      return DirectoryReader.open(writer);
    }
  }
}
