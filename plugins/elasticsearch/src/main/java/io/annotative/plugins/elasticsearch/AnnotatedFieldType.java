package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.FieldOptions;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** An annotated field in a search. To the host's own queries it is a text field. */
final class AnnotatedFieldType extends WordsFieldType {
  private final FieldOptions options;
  private final NamedAnalyzer words;

  AnnotatedFieldType(
      String name,
      FieldOptions options,
      FieldType indexed,
      TextSearchInfo search,
      NamedAnalyzer words,
      Map<String, String> meta) {
    super(name, indexed, search, options.features(words), meta);
    this.options = options;
    this.words = words;
  }

  /** Returns the analyzer that gives the words that are indexed. */
  NamedAnalyzer words() {
    return words;
  }

  FieldOptions options() {
    return options;
  }

  @Override
  public String typeName() {
    return FieldOptions.TYPE;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    if (format != null) {
      throw new IllegalArgumentException("field [" + name() + "] has no formats");
    }
    return new SourceValueFetcher(name(), context) {
      @Override
      protected Object parseSourceValue(Object value) {
        return options.text(value);
      }
    };
  }
}
