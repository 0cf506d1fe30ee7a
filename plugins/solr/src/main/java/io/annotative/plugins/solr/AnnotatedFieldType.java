package io.annotative.plugins.solr;

import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.Json;
import io.annotative.plugins.internal.WordsAnalyzer;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;

/**
 * Text with annotations. With {@code spans="true"} a value is a JSON object of text and spans, with
 * {@code json="true"} any JSON object, and otherwise plain text. {@code sentences="true"} marks
 * sentences.
 */
public final class AnnotatedFieldType extends TextField {
  private static final Analyzer JSON_WORDS = new WordsAnalyzer();

  private FieldOptions options = new FieldOptions(false, false);
  private boolean spans;
  private Predicate<SchemaField> isCopied = field -> false;

  /** Makes the type, which Solr then initializes. */
  public AnnotatedFieldType() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    spans = flag(args, "spans");
    isCopied = schema::isCopyFieldTarget;
    options = new FieldOptions(flag(args, "json"), flag(args, "sentences"));
    if (options.json() && spans) {
      throw new IllegalArgumentException("[spans] is for text, and cannot go with [json]");
    }
    if (!options.json() && (falseProperties & STORE_OFFSETS) == 0) {
      // With offsets, the highlighter marks only the words of hits.
      properties |= STORE_OFFSETS;
    }
    super.init(schema, args);
  }

  private static boolean flag(Map<String, String> args, String name) {
    String value = args.remove(name);
    return value != null && StrUtils.parseBool(value);
  }

  FieldOptions options() {
    return options;
  }

  static boolean hasSpans(SchemaField field) {
    return field.getType() instanceof AnnotatedFieldType own && own.spans;
  }

  static boolean isObject(String value) {
    return value.stripLeading().startsWith("{");
  }

  @Override
  public Analyzer getIndexAnalyzer() {
    return options.json() ? JSON_WORDS : super.getIndexAnalyzer();
  }

  @Override
  public Analyzer getQueryAnalyzer() {
    return options.json() ? JSON_WORDS : super.getQueryAnalyzer();
  }

  /** Makes Solr refuse an analyzer for JSON, which has the standard words. */
  @Override
  protected boolean supportsAnalyzers() {
    return !options.json();
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    if (!hasPositions(field)) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          "annotated field " + field.getName() + " must be indexed with positions");
    }
  }

  static boolean hasPositions(SchemaField field) {
    return field.indexOptions().compareTo(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) >= 0;
  }

  @Override
  public IndexableField createField(SchemaField field, Object value) {
    try {
      // Bare text might be what an atomic update has left of an object, unless it was copied here.
      boolean object = spans ? isObject(value.toString()) || !isCopied.test(field) : options.json();
      Object parsed = object ? Json.readObject(value.toString()) : value.toString();
      return options.field(field.getName(), parsed, new FieldType(field));
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          "field " + field.getName() + ": " + e.getMessage(),
          e);
    }
  }
}
