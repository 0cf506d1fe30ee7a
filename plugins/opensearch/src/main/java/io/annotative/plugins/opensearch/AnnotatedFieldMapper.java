package io.annotative.plugins.opensearch;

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
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextParams;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.similarity.SimilarityProvider;

/** Reads an annotated field's mapping, and its values in a document. */
final class AnnotatedFieldMapper extends ParametrizedFieldMapper {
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

  /** An object, for each of the sub-fields. Those of the host's own types take its string. */
  private record ObjectValue(Map<String, Object> object, FieldOptions parent) {
    @Override
    public String toString() {
      return parent.text(object);
    }
  }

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
    return new MappingBuilder(simpleName(), analyzers).init(this);
  }

  @Override
  public Iterator<Mapper> iterator() {
    List<Mapper> all = new ArrayList<>();
    super.iterator().forEachRemaining(all::add);
    options.paths().all().forEach(path -> all.add(new PathMapper(name(), path)));
    return all.iterator();
  }

  /** The parser can give an object only once. It hands over an array's elements one by one. */
  @Override
  public void parse(ParseContext context) throws IOException {
    if (context.externalValueSet()
        || context.parser().currentToken() != XContentParser.Token.START_OBJECT) {
      super.parse(context);
    } else if (copyTo().copyToFields().isEmpty()) {
      ObjectValue value = new ObjectValue(context.parser().mapOrdered(), options);
      super.parse(context.createExternalValueContext(value));
    } else {
      throw new IllegalArgumentException(
          "[copy_to] cannot copy an object of field [" + name() + "]; use [fields]");
    }
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    Object value =
        context.externalValueSet() ? context.externalValue() : context.parser().objectText();
    if (value == null) {
      return;
    }
    boolean kept = indexed.stored() || indexed.indexOptions() != IndexOptions.NONE;
    FieldOptions.Parsed parsed =
        options.parse(
            name(),
            value instanceof ObjectValue given ? given.object : value,
            kept ? indexed : UNUSED,
            warning -> HeaderWarning.addWarning("{}", warning));
    if (kept) {
      context.doc().add(Percolation.prepare(parsed.field(), context.sourceToParse().id()));
    }
    if (kept && indexed.omitNorms()) {
      createFieldNamesField(context);
    }
    parsed.cells().forEach(cell -> context.doc().add(PathMapper.field(name(), cell)));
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
    final Parameter<TypedPaths> paths =
        new Parameter<>(
                TypedPaths.PARAMETER,
                false,
                () -> TypedPaths.NONE,
                (name, context, given) -> TypedPaths.of(given),
                m -> own(m).options.paths())
            .setSerializer((out, name, all) -> out.field(name, all.toMap()), TypedPaths::toString);
    final Parameter<Boolean> index = Parameter.indexParam(m -> m.fieldType().isSearchable(), true);
    final Parameter<Boolean> store = Parameter.storeParam(m -> own(m).indexed.stored(), false);
    // The highlighter analyses the text again, and needs no offsets.
    final Parameter<String> indexOptions =
        Parameter.stringParam("index_options", false, m -> own(m).indexOptions, "positions");
    final Parameter<Boolean> docValues = Parameter.docValuesParam(m -> false, false);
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
    protected List<Parameter<?>> getParameters() {
      return List.of(
          json,
          sentences,
          paths,
          analyzer,
          searchAnalyzer,
          index,
          store,
          indexOptions,
          docValues,
          similarity,
          meta);
    }

    @Override
    public AnnotatedFieldMapper build(BuilderContext context) {
      if (docValues.getValue()) {
        throw new IllegalArgumentException(
            "an annotated field has no [doc_values]; use a keyword sub-field, or [paths]");
      }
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
              buildFullName(context), options, indexed, search, words, meta.getValue());
      return new AnnotatedFieldMapper(
          this, type, indexed, multiFieldsBuilder.build(this, context), copyTo.build());
    }
  }
}
