package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.FieldOptions;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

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
    setIndexAnalyzer(words);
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
  public ValueFetcher valueFetcher(
      QueryShardContext context, SearchLookup lookup, @Nullable String format) {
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
