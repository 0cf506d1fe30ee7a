package io.annotative.plugins.internal;

import io.annotative.ingest.JsonValue;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * All that queries, hits and aggregations need to know of a field with positions.
 *
 * @param name its name in Lucene, which an alias does not share
 * @param indexAnalyzer what indexed its values
 * @param searchAnalyzer what a query's words go through
 * @param options null for one of the host's own text fields
 */
public record GclField(
    String name, Analyzer indexAnalyzer, Analyzer searchAnalyzer, @Nullable FieldOptions options) {
  /** Returns the refusal of a field that has no positions. */
  public static IllegalArgumentException lacksPositions(String name) {
    return new IllegalArgumentException(
        "field [" + name + "] is not text indexed with positions, which gcl needs");
  }

  boolean isAnnotated() {
    return options != null;
  }

  /** Tells whether its values are indexed whole, with their paths. */
  public boolean isJson() {
    return options != null && options.json();
  }

  /** Returns an expression as a query on this field. Its bare names are not settled yet. */
  AnnotativeQuery query(Expr expr) {
    Stems stems = options == null ? null : options.stems();
    if (stems != null) {
      return new AnnotativeQuery(name, stems.apply(expr), Stems.WORDS);
    }
    return isJson()
        ? new AnnotativeQuery(name, expr)
        : new AnnotativeQuery(name, expr, searchAnalyzer);
  }

  /** Returns a value of a JSON field with the addresses that it was indexed at. */
  AnnotatedText record(Object value) {
    return JsonValue.read(Json.write(value));
  }

  /** Returns the text of a value of any other field. */
  String text(Object value) {
    return SpannedText.textOf(value);
  }
}
