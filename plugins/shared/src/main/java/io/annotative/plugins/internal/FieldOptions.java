package io.annotative.plugins.internal;

import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import io.annotative.ingest.JsonValue;
import io.annotative.ingest.internal.SentenceRules;
import io.annotative.internal.FeatureNames;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;

/**
 * What an annotated field makes of its values, which are maps, lists and scalars as JSON has them.
 *
 * @param json whether a value is indexed whole with its paths as features, and not as text
 * @param sentences whether to mark a text's sentences
 */
public record FieldOptions(boolean json, boolean sentences) {
  /** The field type's name in a mapping. */
  public static final String TYPE = "annotated";

  private static final String SENTENCE = "<s>";

  /** Refuses options that do not go together. */
  public FieldOptions {
    if (json && sentences) {
      throw new IllegalArgumentException("[sentences] is for text, and cannot go with [json]");
    }
  }

  /**
   * Returns one value as Lucene indexes it.
   *
   * @throws IllegalArgumentException if the value is not one that the field takes
   */
  public Field field(String name, Object value, FieldType type) {
    if (json) {
      return new AnnotatedField(name, JsonValue.read(Json.write(value)), type);
    }
    SpannedText given = SpannedText.of(value);
    String text = given.text();
    List<Span> spans = new ArrayList<>(given.spans());
    if (!text.isEmpty()) {
      spans.add(new Span(FeatureNames.RECORD, 0, text.length()));
    }
    for (int from = 0, to; sentences && from < text.length(); from = to) {
      to = SentenceRules.end(text, from);
      spans.add(new Span(SENTENCE, from, to));
    }
    return new AnnotatedField(name, text, spans, type);
  }

  /** Refuses an analyzer in the mapping of a JSON field. */
  public void checkAnalyzer(boolean given) {
    if (json && given) {
      throw new IllegalArgumentException(
          "a [json] field has the standard words, and takes no analyzer");
    }
  }

  /** Returns the text that a value's offsets point into. */
  public String text(Object value) {
    return json ? JsonValue.read(Json.write(value)).toString() : SpannedText.textOf(value);
  }

  /** Returns the type of an unstored field with positions and, if asked for, offsets. */
  public static FieldType indexed(boolean offsets) {
    FieldType type = new FieldType(AnnotatedField.TYPE);
    if (offsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    type.freeze();
    return type;
  }
}
