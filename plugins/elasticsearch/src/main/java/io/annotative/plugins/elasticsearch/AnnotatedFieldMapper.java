package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.Percolation;
import io.annotative.plugins.internal.Stems;
import io.annotative.plugins.internal.TypedPaths;
import io.annotative.plugins.internal.WordsAnalyzer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.TextParams;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.similarity.SimilarityProvider;
import org.elasticsearch.xcontent.DeprecationHandler;
import org.elasticsearch.xcontent.NamedXContentRegistry;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentType;
import org.elasticsearch.xcontent.support.MapXContentParser;
import org.jspecify.annotations.Nullable;

/** Reads an annotated field's mapping, and its values in a document. */
final class AnnotatedFieldMapper extends FieldMapper {
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new MappingBuilder(name, context.getIndexAnalyzers()));

  private static final NamedAnalyzer JSON_WORDS =
      new NamedAnalyzer("annotative_words", AnalyzerScope.GLOBAL, new WordsAnalyzer());

  /** The type of a field that is neither indexed nor stored, whose values are only checked. */
  private static final FieldType UNUSED = FieldOptions.indexed(false);

  private final IndexAnalyzers analyzers;
  private final NamedAnalyzer analyzer;
  private final NamedAnalyzer searchAnalyzer;
  private final @Nullable SimilarityProvider similarity;
  private final String indexOptions;
  private final FieldOptions options;
  private final FieldType indexed;

  private AnnotatedFieldMapper(
      MappingBuilder from, AnnotatedFieldType type, FieldType indexed, BuilderParams params) {
    super(from.leafName(), type, params);
    this.analyzers = from.analyzers;
    this.analyzer = from.analyzer.getValue();
    this.searchAnalyzer = from.searchAnalyzer.getValue();
    this.similarity = from.similarity.getValue();
    this.indexOptions = from.indexOptions.getValue();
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
  public Iterator<Mapper> iterator() {
    List<Mapper> all = new ArrayList<>();
    super.iterator().forEachRemaining(all::add);
    options.paths().all().forEach(path -> all.add(new PathMapper(fullPath(), path)));
    return all.iterator();
  }

  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), options.json() ? JSON_WORDS : analyzer);
  }

  @Override
  protected boolean supportsParsingObject() {
    return true;
  }

  /** The host hands over the elements of an array one by one. */
  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    XContentParser parser = context.parser();
    if (parser.currentToken() != XContentParser.Token.START_OBJECT) {
      Object value = parser.objectText();
      if (value != null) {
        index(context, value);
      }
      return;
    } else if (!copyTo().copyToFields().isEmpty()) {
      throw new IllegalArgumentException(
          "[copy_to] cannot copy an object of field [" + fullPath() + "]; use [fields]");
    }
    Map<String, Object> object;
    // Inside the value, a dot in a key is only a character.
    boolean wasWithinLeaf = context.path().isWithinLeafObject();
    context.path().setWithinLeafObject(true);
    try {
      object = parser.mapOrdered();
    } finally {
      context.path().setWithinLeafObject(wasWithinLeaf);
    }
    indexWithSubFields(context, object);
  }

  /** The parser can give an object only once, so the sub-fields have had it by now. */
  @Override
  protected void doParseMultiFields(DocumentParserContext context) throws IOException {
    if (context.parser().currentToken() != XContentParser.Token.END_OBJECT) {
      super.doParseMultiFields(context);
    }
  }

  private void indexWithSubFields(DocumentParserContext context, Map<String, Object> object)
      throws IOException {
    String text = index(context, object);
    context.path().add(leafName());
    try {
      for (FieldMapper sub : multiFields()) {
        if (sub instanceof AnnotatedFieldMapper own) {
          own.indexWithSubFields(context, object);
          continue;
        }
        try (XContentParser string =
            new MapXContentParser(
                NamedXContentRegistry.EMPTY,
                DeprecationHandler.IGNORE_DEPRECATIONS,
                Map.of(leafName(), text),
                XContentType.JSON)) {
          string.nextToken(); // The object, its one key, and then the text.
          string.nextToken();
          string.nextToken();
          sub.parse(context.switchParser(string));
        }
      }
    } finally {
      context.path().remove();
    }
  }

  /** Returns the value's text. */
  private String index(DocumentParserContext context, Object value) {
    boolean kept = indexed.stored() || indexed.indexOptions() != IndexOptions.NONE;
    FieldOptions.Parsed parsed =
        options.parse(
            fullPath(),
            value,
            kept ? indexed : UNUSED,
            warning -> HeaderWarning.addWarning("{}", warning));
    if (kept) {
      context.doc().add(Percolation.prepare(parsed.field(), context.sourceToParse().id()));
    }
    if (kept && indexed.omitNorms()) {
      context.addToFieldNames(fullPath());
    }
    parsed.cells().forEach(cell -> context.doc().add(PathMapper.field(fullPath(), cell)));
    return parsed.field().stringValue();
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
    final Parameter<TypedPaths> paths =
        new Parameter<>(
            TypedPaths.PARAMETER,
            false,
            () -> TypedPaths.NONE,
            (name, context, given) -> TypedPaths.of(given),
            m -> own(m).options.paths(),
            (out, name, all) -> out.field(name, all.toMap()),
            TypedPaths::toString);
    final Parameter<Boolean> index =
        Parameter.indexParam(m -> own(m).indexed.indexOptions() != IndexOptions.NONE, true);
    final Parameter<Boolean> store = Parameter.storeParam(m -> own(m).indexed.stored(), false);
    // With offsets, the highlighter marks only the words of hits.
    final Parameter<String> indexOptions =
        new Parameter<>(
            "index_options",
            false,
            () -> json.getValue() ? "positions" : "offsets",
            (name, context, given) -> given.toString(),
            m -> own(m).indexOptions,
            XContentBuilder::field,
            Objects::toString);
    final Parameter<SimilarityProvider> similarity = TextParams.similarity(m -> own(m).similarity);
    final Parameter<Map<String, String>> meta = Parameter.metaParam();

    MappingBuilder(String name, IndexAnalyzers analyzers) {
      super(name);
      this.analyzers = analyzers;
      this.analyzer =
          Parameter.analyzerParam(
              "analyzer",
              false,
              m -> own(m).analyzer,
              () -> json.getValue() ? JSON_WORDS : analyzers.getDefaultIndexAnalyzer());
      this.searchAnalyzer =
          Parameter.analyzerParam(
              "search_analyzer",
              true,
              m -> own(m).searchAnalyzer,
              () ->
                  json.getValue() || analyzer.isConfigured()
                      ? analyzer.getValue()
                      : analyzers.getDefaultSearchAnalyzer());
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {
        json,
        sentences,
        paths,
        analyzer,
        searchAnalyzer,
        index,
        store,
        indexOptions,
        similarity,
        meta
      };
    }

    @Override
    public AnnotatedFieldMapper build(MapperBuilderContext context) {
      Stems stems =
          json.getValue() && analyzer.isConfigured() ? new Stems(analyzer.getValue()) : null;
      FieldOptions options =
          new FieldOptions(json.getValue(), sentences.getValue(), paths.getValue(), stems);
      options.checkSearchAnalyzer(searchAnalyzer.isConfigured());
      FieldType indexed =
          FieldOptions.type(index.getValue(), store.getValue(), indexOptions.getValue());
      NamedAnalyzer words = options.json() ? JSON_WORDS : analyzer.getValue();
      NamedAnalyzer sought =
          stems == null
              ? searchAnalyzer.getValue()
              : new NamedAnalyzer(
                  "annotative_stems", AnalyzerScope.INDEX, new WordsAnalyzer(stems));
      TextSearchInfo search = new TextSearchInfo(indexed, similarity.getValue(), sought, sought);
      AnnotatedFieldType type =
          new AnnotatedFieldType(
              context.buildFullName(leafName()), options, indexed, search, words, meta.getValue());
      return new AnnotatedFieldMapper(this, type, indexed, builderParams(this, context));
    }
  }
}
