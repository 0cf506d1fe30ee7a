package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.Percolation;
import io.annotative.plugins.internal.WordsAnalyzer;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** Reads an annotated field's mapping, and its values in a document. */
final class AnnotatedFieldMapper extends FieldMapper {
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
      MappingBuilder from, AnnotatedFieldType type, FieldType indexed, BuilderParams params) {
    super(from.leafName(), type, params);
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
    return new MappingBuilder(leafName(), analyzers).init(this);
  }

  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), options.json() ? JSON_WORDS : analyzer);
  }

  @Override
  protected boolean supportsParsingObject() {
    return true;
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    Object value;
    // Inside the value, a dot in a key is only a character.
    boolean wasWithinLeaf = context.path().isWithinLeafObject();
    context.path().setWithinLeafObject(true);
    try {
      value = read(context.parser());
    } finally {
      context.path().setWithinLeafObject(wasWithinLeaf);
    }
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

  private static final class MappingBuilder extends MajorMappingBuilder {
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
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {json, sentences, analyzer, searchAnalyzer, meta};
    }

    @Override
    public AnnotatedFieldMapper build(MapperBuilderContext context) {
      FieldOptions options = new FieldOptions(json.getValue(), sentences.getValue());
      options.checkAnalyzer(analyzer.isConfigured() || searchAnalyzer.isConfigured());
      // With offsets, the highlighter marks only the words of hits.
      FieldType indexed = FieldOptions.indexed(!options.json());
      NamedAnalyzer words = options.json() ? JSON_WORDS : searchAnalyzer.getValue();
      TextSearchInfo search = new TextSearchInfo(indexed, null, words, words);
      AnnotatedFieldType type =
          new AnnotatedFieldType(
              context.buildFullName(leafName()), options, search, meta.getValue());
      return new AnnotatedFieldMapper(this, type, indexed, builderParams(this, context));
    }
  }
}
