package io.annotative.plugins.internal;

import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import io.annotative.ingest.JsonValue;
import io.annotative.ingest.internal.SentenceRules;
import io.annotative.internal.FeatureNames;
import io.annotative.text.AnnotatedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.jspecify.annotations.Nullable;

/**
 * What an annotated field makes of its values, which are maps, lists and scalars as JSON has them.
 *
 * @param json whether a value is indexed whole with its paths as features, and not as text
 * @param sentences whether to mark a text's sentences
 * @param paths the typed paths of a JSON field
 * @param stems the stems of a JSON field that has an analyzer
 */
public record FieldOptions(
    boolean json, boolean sentences, TypedPaths paths, @Nullable Stems stems) {
  /** The field type's name in a mapping. */
  public static final String TYPE = "annotated";

  private static final String SENTENCE = "<s>";

  /** One value as Lucene indexes it, and the values at its typed paths. */
  public record Parsed(Field field, List<TypedPaths.Cell> cells) {}

  /** Refuses options that do not go together. */
  public FieldOptions {
    if (json && sentences) {
      throw new IllegalArgumentException("[sentences] is for text, and cannot go with [json]");
    } else if (!json && !paths.all().isEmpty()) {
      throw new IllegalArgumentException("[paths] is for a field with [json]");
    }
  }

  /** Makes options without typed paths or stems. */
  public FieldOptions(boolean json, boolean sentences) {
    this(json, sentences, TypedPaths.NONE, null);
  }

  /** As {@link #parse}, for the field alone. */
  public Field field(String name, Object value, FieldType type) {
    return parse(name, value, type, warning -> {}).field;
  }

  /**
   * Reads one value.
   *
   * @param type a type that is indexed with positions, or only stored
   * @param warnings hears of texts that are not of their paths' types
   * @throws IllegalArgumentException if the value is not one that the field takes
   */
  public Parsed parse(String name, Object value, FieldType type, Consumer<String> warnings) {
    if (json) {
      AnnotatedText record =
          paths.read(Json.write(value), text -> warnings.accept("field [" + name + "]: " + text));
      List<TypedPaths.Cell> cells = paths.cells(record.data());
      if (stems != null) {
        stems.annotate(record);
      }
      AnnotatedField field = new AnnotatedField(name, record);
      return new Parsed(new ValueField(field, record.toString(), List.of(), type), cells);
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
    AnnotatedField field = new AnnotatedField(name, text, spans);
    return new Parsed(new ValueField(field, text, spans, type), List.of());
  }

  /** Refuses a JSON field whose queries would have other stems than its documents. */
  public void checkSearchAnalyzer(boolean differs) {
    if (json && differs) {
      throw new IllegalArgumentException(
          "a [json] field has one analyzer, and takes no other for searching");
    }
  }

  /** Returns what tells the field's features from the words of the analyzer that indexes it. */
  public FeatureTerms features(Analyzer analyzer) {
    return json ? FeatureTerms.JSON : FeatureTerms.of(analyzer);
  }

  /** Returns the text that a value's offsets point into. */
  public String text(Object value) {
    return json ? JsonValue.read(Json.write(value)).toString() : SpannedText.textOf(value);
  }

  /** Returns the type of an unstored field with positions and, if asked for, offsets. */
  public static FieldType indexed(boolean offsets) {
    return type(true, false, offsets ? "offsets" : "positions");
  }

  /**
   * Returns the type for a mapping's {@code index}, {@code store} and {@code index_options}.
   *
   * @throws IllegalArgumentException if the options leave out positions
   */
  public static FieldType type(boolean index, boolean store, String indexOptions) {
    FieldType type = new FieldType(AnnotatedField.TYPE);
    if (indexOptions.equals("offsets")) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    } else if (!indexOptions.equals("positions")) {
      throw new IllegalArgumentException(
          "spans need positions, so [index_options] is [positions] or [offsets], not ["
              + indexOptions
              + "]");
    }
    if (!index) {
      type.setIndexOptions(IndexOptions.NONE);
      type.setOmitNorms(true);
    }
    type.setStored(store);
    type.freeze();
    return type;
  }
}
