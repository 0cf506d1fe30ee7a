package io.annotative.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.junit.jupiter.api.Test;

class AnnotatedFieldTest {
  private static final FieldType WITH_OFFSETS = new FieldType(AnnotatedField.TYPE);

  static {
    WITH_OFFSETS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
  }

  private Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("the"), false));
  private long norm;

  private static Field field(String text, Span... spans) {
    return new AnnotatedField("body", text, List.of(spans), WITH_OFFSETS);
  }

  /** Indexes one document, and describes each token as {@code term [start, end]=value from-to}. */
  private List<String> index(Field... values) throws IOException {
    List<String> tokens = new ArrayList<>();
    try (Directory directory = new ByteBuffersDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig(analyzer).setCodec(new AnnotativeCodec());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addDocument(List.of(values));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        NumericDocValues norms = MultiDocValues.getNormValues(reader, "body");
        norms.nextDoc();
        norm = norms.longValue();
        SpanPayload span = new SpanPayload();
        for (TermsEnum terms = MultiTerms.getTerms(reader, "body").iterator();
            terms.next() != null; ) {
          PostingsEnum at = terms.postings(null, PostingsEnum.ALL);
          at.nextDoc();
          for (int left = at.freq(); left > 0; left--) {
            long start = at.nextPosition();
            span.read(at.getPayload());
            Value value = Value.ofBits(span.kind(), span.bits());
            tokens.add(
                "%s %s %d-%d"
                    .formatted(
                        terms.term().utf8ToString().replace('\0', '#'),
                        new Annotation(start, start + span.length(), value),
                        at.startOffset(),
                        at.endOffset()));
          }
        }
      }
    }
    return tokens;
  }

  @Test
  void aSpanCoversTheTokensThatItTouches() throws IOException {
    assertThat(index(field("Call me Ishmael.", new Span("<x>", 6, 10, Value.of(2.5)))))
        .containsExactly(
            "<x> [1, 2]=2.5 5-15", "call [0, 0] 0-4", "ishmael [2, 2] 8-15", "me [1, 1] 5-7");
  }

  @Test
  void removedWordsLeaveHolesAndASpanOverNoTokenIsLeftOut() throws IOException {
    assertThat(index(field("the cat the", new Span("<s>", 0, 11), new Span("<gone>", 0, 4))))
        .containsExactly("<s> [1, 1] 4-7", "cat [1, 1] 4-7");
  }

  @Test
  void nestedSpansTakeTheFirstLevelThatFits() throws IOException {
    assertThat(
            index(
                field(
                    "a b c d",
                    new Span("<d>", 0, 7),
                    new Span("<d>", 0, 3),
                    new Span("<d>", 2, 5),
                    new Span("<d>", 2, 5),
                    new Span("<d>", 6, 7))))
        .startsWith(
            "<d> [0, 1] 0-3",
            "<d> [1, 2] 2-5",
            "<d> [3, 3] 6-7",
            "<d>#1 [1, 2] 2-5",
            "<d>#2 [0, 3] 0-7");
  }

  @Test
  void spansDoNotLengthenTheField() throws IOException {
    index(field("a b c", new Span("<s>", 0, 5), new Span("<x>", 0, 1), new Span("<x>", 4, 5)));
    assertThat(norm).isEqualTo(3);
    index(new AnnotatedField("body", new AnnotatedText().appendText("a b").annotate("<s>", 0, 1)));
    assertThat(norm).isEqualTo(2);
  }

  @Test
  void theValuesOfAFieldKeepTheirGaps() throws IOException {
    analyzer =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new StandardTokenizer());
          }

          @Override
          public int getPositionIncrementGap(String field) {
            return 100;
          }
        };
    assertThat(index(field("a b.", new Span("<s>", 0, 4)), field("c d", new Span("<s>", 0, 3))))
        .startsWith("<s> [0, 1] 0-3", "<s> [102, 103] 5-8");
  }

  @Test
  void offsetsStayInOrderAmongStackedTokens() throws IOException {
    TokenStream words =
        new CannedTokenStream(
            new Token("wifi", 1, 0, 5), new Token("wi", 0, 0, 2), new Token("fi", 0, 3, 5));
    TokenStream stream = AnnotatedTokenStream.of(words, List.of(new Span("<x>", 3, 5)));
    assertThat(index(new Field("body", stream, WITH_OFFSETS))).contains("<x> [0, 0] 0-5");
  }

  @Test
  void aRecordGivesItsWordsMarksLevelsAndLinks() throws IOException {
    AnnotatedText record = new AnnotatedText().appendMark('[').appendText("É 😀 x");
    record.appendMark(']').appendMark(']');
    record.annotate(":", 0, 4).annotate(":", 1, 2, Value.of(7)).link("@to", 1, 1, 2);
    assertThat(index(new AnnotatedField("body", record, WITH_OFFSETS)))
        .containsExactly(
            "# [0, 0] 0-1",
            "# [3, 4] 7-9",
            ": [1, 2]=7 1-7",
            ":#1 [0, 4] 0-9",
            "@to [1, 1]=2 1-2",
            "x [2, 2] 6-7",
            "é [1, 1] 1-2");
  }

  @Test
  void aPhraseCannotRunFromOneRecordIntoTheNext() throws IOException {
    assertThat(
            index(
                new AnnotatedField("body", new AnnotatedText().appendText("a"), WITH_OFFSETS),
                new AnnotatedField("body", new AnnotatedText().appendText("b"), WITH_OFFSETS)))
        .containsExactly("a [0, 0] 0-1", "b [2, 2] 2-3");
  }

  @Test
  void badSpansAndTypesAreRefusedWithTheCause() {
    assertThatThrownBy(() -> new Span("<s>", 2, 2)).hasMessageContaining("covers no text");
    assertThatThrownBy(() -> field("ab", new Span("<s>", 0, 3)))
        .hasMessageContaining("ends after the 2 characters");
    assertThatThrownBy(() -> new AnnotatedField("f", "a", List.of(), StringField.TYPE_STORED))
        .hasMessageContaining("positions");
    Span[] deep = new Span[1025];
    Arrays.fill(deep, new Span("<d>", 0, 1));
    assertThatThrownBy(() -> index(field("a", deep))).hasMessageContaining("more than 1024 deep");
  }

  @Test
  void theCodecAndTheFormatAreFoundByName() {
    assertThat(Codec.forName(LuceneVersions.codecName())).isInstanceOf(AnnotativeCodec.class);
    assertThat(PostingsFormat.forName("Annotative")).isInstanceOf(AnnotativePostingsFormat.class);
  }

  @Test
  void aFieldsTextCannotChangeUnderItsSpans() {
    AnnotatedField field = new AnnotatedField("body", "Ishmael", List.of(new Span("<PER>", 0, 7)));
    assertThatThrownBy(() -> field.setStringValue("whale")).hasMessageContaining("a new field");
  }
}
