package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.Percolation;
import io.annotative.plugins.internal.WordsAnalyzer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;

/** Reads an annotated field's mapping, and its values in a document. */
final class AnnotatedFieldMapper extends ParametrizedFieldMapper {
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new MappingBuilder(name, context.getIndexAnalyzers()));

  private static final NamedAnalyzer JSON_WORDS =
      new NamedAnalyzer("annotative_words", AnalyzerScope.GLOBAL, new WordsAnalyzer());

  private final IndexAnalyzers analyzers;
  private final NamedAnalyzer analyzer;
  private final NamedAnalyzer searchAnalyzer;
  private final FieldOptions options;
  private final FieldType indexed;

  private AnnotatedFieldMapper(
      MappingBuilder from,
      AnnotatedFieldType type,
      FieldType indexed,
      MultiFields multiFields,
      CopyTo copyTo) {
    super(from.name(), type, multiFields, copyTo);
    this.analyzers = from.analyzers;
    this.analyzer = from.analyzer.getValue();
    this.searchAnalyzer = from.searchAnalyzer.getValue();
    this.options = type.options();
    this.indexed = indexed;
  }

  @Override
  protected String contentType() {
    return FieldOptions.TYPE;
  }

  @Override
  public Builder getMergeBuilder() {
    return new MappingBuilder(simpleName(), analyzers).init(this);
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    Object value = context.externalValueSet() ? context.externalValue() : read(context.parser());
    if (value != null) {
      context
          .doc()
          .add(
              Percolation.prepare(
                  options.field(fieldType().name(), value, indexed), context.sourceToParse().id()));
    }
  }

  /** The host hands over the elements of an array one by one. */
  private static @Nullable Object read(XContentParser parser) throws IOException {
    return parser.currentToken() == XContentParser.Token.START_OBJECT
        ? parser.mapOrdered()
        : parser.objectText();
  }

  private static AnnotatedFieldMapper own(FieldMapper mapper) {
    return (AnnotatedFieldMapper) mapper;
  }

  private static final class MappingBuilder extends Builder {
    final IndexAnalyzers analyzers;
    final Parameter<NamedAnalyzer> analyzer;
    final Parameter<NamedAnalyzer> searchAnalyzer;
    final Parameter<Boolean> json =
        Parameter.boolParam("json", false, m -> own(m).options.json(), false);
    final Parameter<Boolean> sentences =
        Parameter.boolParam("sentences", false, m -> own(m).options.sentences(), false);
    final Parameter<Map<String, String>> meta = Parameter.metaParam();

    MappingBuilder(String name, IndexAnalyzers analyzers) {
      super(name);
      this.analyzers = analyzers;
      this.analyzer =
          Parameter.analyzerParam(
              "analyzer", false, m -> own(m).analyzer, analyzers::getDefaultIndexAnalyzer);
      this.searchAnalyzer =
          Parameter.analyzerParam(
              "search_analyzer",
              true,
              m -> own(m).searchAnalyzer,
              () ->
                  analyzer.isConfigured()
                      ? analyzer.getValue()
                      : analyzers.getDefaultSearchAnalyzer());
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(json, sentences, analyzer, searchAnalyzer, meta);
    }

    @Override
    public AnnotatedFieldMapper build(BuilderContext context) {
      FieldOptions options = new FieldOptions(json.getValue(), sentences.getValue());
      options.checkAnalyzer(analyzer.isConfigured() || searchAnalyzer.isConfigured());
      // The highlighter analyses the text again, and needs no offsets.
      FieldType indexed = FieldOptions.indexed(false);
      NamedAnalyzer words = options.json() ? JSON_WORDS : searchAnalyzer.getValue();
      TextSearchInfo search = new TextSearchInfo(indexed, null, words, words);
      AnnotatedFieldType type =
          new AnnotatedFieldType(buildFullName(context), options, search, meta.getValue());
      type.setIndexAnalyzer(options.json() ? JSON_WORDS : analyzer.getValue());
      return new AnnotatedFieldMapper(
          this, type, indexed, multiFieldsBuilder.build(this, context), copyTo.build());
    }
  }
}
