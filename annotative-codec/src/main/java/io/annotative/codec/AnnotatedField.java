package io.annotative.codec;

import io.annotative.text.AnnotatedText;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.jspecify.annotations.Nullable;

/**
 * A field of text with spans and values. It works under any codec.
 *
 * <pre>{@code
 * document.add(new AnnotatedField("body", "Call me Ishmael.", List.of(new Span("<PER>", 8, 15))));
 * }</pre>
 *
 * <p>A document may have several values of one field. Each has its own spans, and the analyzer's
 * position gap lies between them. {@link AnnotatedTokenStream} says what is indexed.
 */
public final class AnnotatedField extends Field {
  /** Indexed with positions and norms, and not stored. Copy it to store text or index offsets. */
  public static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    TYPE.freeze();
  }

  private final @Nullable AnnotatedText record;
  private final List<Span> spans;

  /** Makes a field whose words come from the writer's analyzer. */
  public AnnotatedField(String name, String text, List<Span> spans) {
    this(name, text, spans, TYPE);
  }

  /**
   * Makes a field whose words come from the writer's analyzer.
   *
   * @param type a tokenized type with positions
   * @throws IllegalArgumentException if a span ends after the text
   */
  public AnnotatedField(String name, String text, List<Span> spans, FieldType type) {
    super(name, text, check(name, type));
    this.record = null;
    this.spans = List.copyOf(spans);
    Span.checkWithin(this.spans, name, text);
  }

  /** Makes a field of a record, which must not change until the document has been added. */
  public AnnotatedField(String name, AnnotatedText record) {
    this(name, record, TYPE);
  }

  /**
   * Makes a field of a record, which must not change until the document has been added.
   *
   * @param type a tokenized type with positions; if it is stored, the record's text is
   */
  public AnnotatedField(String name, AnnotatedText record, FieldType type) {
    super(name, type.stored() ? record.toString() : "", check(name, type));
    this.record = record;
    this.spans = List.of();
  }

  private static FieldType check(String name, FieldType type) {
    if (!type.tokenized()
        || type.indexOptions().compareTo(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) < 0) {
      throw new IllegalArgumentException(
          "field " + name + " must be tokenized and indexed with positions to hold annotations");
    }
    return type;
  }

  /** Throws {@link UnsupportedOperationException}, since the annotations fit one text only. */
  @Override
  public void setStringValue(String value) {
    throw new UnsupportedOperationException(
        "the annotations of field " + name + " fit its first text; make a new field");
  }

  @Override
  public TokenStream tokenStream(Analyzer analyzer, @Nullable TokenStream reuse) {
    AnnotatedTokenStream stream = AnnotatedTokenStream.recycle(reuse);
    return record != null
        ? stream.over(record)
        : stream.over(analyzer.tokenStream(name, stringValue()), spans);
  }
}
