package io.annotative.plugins.solr;

import static java.util.Objects.requireNonNull;

import io.annotative.plugins.internal.FeatureTerms;
import io.annotative.plugins.internal.FieldOptions;
import io.annotative.plugins.internal.Json;
import io.annotative.plugins.internal.Stems;
import io.annotative.plugins.internal.TypedPaths;
import io.annotative.plugins.internal.WordPatterns;
import io.annotative.plugins.internal.WordsAnalyzer;
import io.annotative.plugins.internal.WordsView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/**
 * Text with annotations. With {@code spans="true"} a value is a JSON object of text and spans, with
 * {@code json="true"} any JSON object, and otherwise plain text. {@code sentences="true"} marks
 * sentences. {@code paths} gives types to a JSON object's paths, and {@code subFields} names other
 * fields that get a value's text.
 */
public final class AnnotatedFieldType extends TextField implements SchemaAware {
  private static final Analyzer JSON_WORDS = new WordsAnalyzer();

  /** Folds a pattern or a range's bound, and keeps it whole. */
  private static final Analyzer JSON_PATTERNS =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          Tokenizer whole = new KeywordTokenizer();
          return new TokenStreamComponents(whole, new LowerCaseFilter(whole));
        }
      };

  private FieldOptions options = new FieldOptions(false, false);
  private Analyzer jsonQueries = JSON_WORDS;
  private boolean spans;
  private Predicate<SchemaField> isCopied = field -> false;
  private List<String> copies = List.of();
  private volatile @Nullable SubFields subFields;

  /** Makes the type, which Solr then initializes. */
  public AnnotatedFieldType() {}

  /** Solr has set the analyzers by now. */
  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    spans = flag(args, "spans");
    isCopied = schema::isCopyFieldTarget;
    boolean json = flag(args, "json");
    if (json && spans) {
      throw new IllegalArgumentException("[spans] is for text, and cannot go with [json]");
    }
    String paths = args.remove(TypedPaths.PARAMETER);
    Stems stems = json && isExplicitAnalyzer() ? new Stems(super.getIndexAnalyzer()) : null;
    options =
        new FieldOptions(
            json,
            flag(args, "sentences"),
            paths == null ? TypedPaths.NONE : TypedPaths.of(Json.readObject(paths)),
            stems);
    options.checkSearchAnalyzer(isExplicitQueryAnalyzer() || isExplicitMultiTermAnalyzer());
    jsonQueries = stems == null ? JSON_WORDS : new WordsAnalyzer(stems);
    String names = args.remove("subFields");
    copies = names == null ? List.of() : List.of(names.strip().split("\\s*,\\s*"));
    if (!json && (falseProperties & STORE_OFFSETS) == 0) {
      // With offsets, the highlighter marks only the words of hits.
      properties |= STORE_OFFSETS;
    }
    super.init(schema, args);
  }

  private static boolean flag(Map<String, String> args, String name) {
    String value = args.remove(name);
    return value != null && StrUtils.parseBool(value);
  }

  @Override
  public void inform(IndexSchema schema) {
    subFields = new SubFields(schema);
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

  /** Returns the view in which all the annotated fields of a schema have only words. */
  static WordsView view(IndexSchema schema) {
    return new WordsView(
        field ->
            schema.getFieldTypeNoEx(field) instanceof AnnotatedFieldType own
                ? own.features()
                : null);
  }

  private FeatureTerms features() {
    return options.features(getIndexAnalyzer());
  }

  @Override
  public Analyzer getIndexAnalyzer() {
    return options.json() ? JSON_WORDS : super.getIndexAnalyzer();
  }

  @Override
  public Analyzer getQueryAnalyzer() {
    return options.json() ? jsonQueries : super.getQueryAnalyzer();
  }

  /** Without one, Solr reads each bound of a range as open. */
  @Override
  public Analyzer getMultiTermAnalyzer() {
    Analyzer given = super.getMultiTermAnalyzer();
    return options.json() ? JSON_PATTERNS : given != null ? given : super.getQueryAnalyzer();
  }

  /** A managed schema is saved from this, so it must have the analyzer that was given. */
  @Override
  public SimpleOrderedMap<Object> getNamedPropertyValues(boolean showDefaults) {
    SimpleOrderedMap<Object> values = super.getNamedPropertyValues(showDefaults);
    if (options.stems() != null) {
      values.setVal(values.indexOf(ANALYZER, 0), getAnalyzerProperties(super.getIndexAnalyzer()));
    }
    return values;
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
    return createFields(field, value).get(0);
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    String name = field.getName();
    try {
      // Bare text might be what an atomic update has left of an object, unless it was copied here.
      boolean object = spans ? isObject(value.toString()) || !isCopied.test(field) : options.json();
      Object given = object ? Json.readObject(value.toString()) : value.toString();
      FieldOptions.Parsed parsed = options.parse(name, given, new FieldType(field), Warnings::add);
      List<IndexableField> all = new ArrayList<>(List.of(parsed.field()));
      SubFields others = requireNonNull(subFields);
      copies.forEach(
          sub -> all.addAll(others.text(name + "." + sub, parsed.field().stringValue())));
      parsed.cells().forEach(cell -> all.addAll(others.number(name, cell)));
      return all;
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST, "field " + name + ": " + e.getMessage(), e);
    }
  }

  /** Solr asks for this with each prefix, wildcard and regular expression. */
  @Override
  public MultiTermQuery.RewriteMethod getRewriteMethod(QParser parser, SchemaField field) {
    return new WordsRewrite(WordsView.of(field.getName(), features()));
  }

  @Override
  protected Query getSpecializedRangeQuery(
      QParser parser,
      SchemaField field,
      @Nullable String lower,
      @Nullable String upper,
      boolean withLower,
      boolean withUpper) {
    String name = field.getName();
    Query range =
        new TermRangeQuery(
            name,
            analyzeMultiTerm(name, lower, getMultiTermAnalyzer()),
            analyzeMultiTerm(name, upper, getMultiTermAnalyzer()),
            withLower,
            withUpper);
    // With no bounds it asks whether the field is there, which a value without words is too.
    return lower == null && upper == null
        ? range
        : WordPatterns.of(range, WordsView.of(name, features()));
  }

  /** Solr's caches compare queries, and with them these. The query has the field. */
  private static final class WordsRewrite extends MultiTermQuery.RewriteMethod {
    private final WordsView view;

    WordsRewrite(WordsView view) {
      this.view = view;
    }

    @Override
    public Query rewrite(IndexReader reader, MultiTermQuery query) {
      return WordPatterns.of(query, MultiTermQuery.CONSTANT_SCORE_REWRITE, view);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof WordsRewrite;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }
}
