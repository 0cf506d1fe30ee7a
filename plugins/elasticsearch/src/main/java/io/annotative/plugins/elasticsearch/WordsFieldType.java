package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.FeatureTerms;
import io.annotative.plugins.internal.WordIntervals;
import io.annotative.plugins.internal.WordPatterns;
import io.annotative.plugins.internal.WordsView;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queries.spans.SpanMultiTermQueryWrapper;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.lucene.BytesRefs;
import org.elasticsearch.common.lucene.search.MultiPhrasePrefixQuery;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** A text field with features among its terms, which the host's patterns pass over. */
abstract class WordsFieldType extends MajorTextFieldType {
  private final FeatureTerms features;
  private final WordsView view;

  WordsFieldType(
      String name,
      FieldType indexed,
      TextSearchInfo search,
      FeatureTerms features,
      Map<String, String> meta) {
    super(name, indexed.indexOptions() != IndexOptions.NONE, indexed.stored(), search, meta);
    this.features = features;
    this.view = WordsView.of(name, features);
  }

  FeatureTerms features() {
    return features;
  }

  @Override
  public Query prefixQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      SearchExecutionContext context) {
    return WordPatterns.of(super.prefixQuery(value, method, anyCase, context), view);
  }

  @Override
  protected Query wildcardQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      boolean normalize,
      SearchExecutionContext context) {
    return WordPatterns.of(super.wildcardQuery(value, method, anyCase, normalize, context), view);
  }

  @Override
  public Query regexpQuery(
      String value,
      int syntax,
      int flags,
      int maxStates,
      @Nullable RewriteMethod method,
      SearchExecutionContext context) {
    return WordPatterns.of(
        super.regexpQuery(value, syntax, flags, maxStates, method, context), view);
  }

  @Override
  public Query rangeQuery(
      @Nullable Object lower,
      @Nullable Object upper,
      boolean withLower,
      boolean withUpper,
      SearchExecutionContext context) {
    return WordPatterns.of(super.rangeQuery(lower, upper, withLower, withUpper, context), view);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      @Nullable RewriteMethod method) {
    String text = BytesRefs.toString(value);
    int fixed = WordPatterns.stemPrefixLength(text);
    Fuzziness edits = Fuzziness.fromEdits(fuzziness.asDistance(text.substring(fixed)));
    return WordPatterns.of(
        super.fuzzyQuery(
            value, edits, fixed + prefixLength, maxExpansions, transpositions, context, method),
        view);
  }

  @Override
  public SpanQuery spanPrefixQuery(
      String value,
      SpanMultiTermQueryWrapper.@Nullable SpanRewriteMethod method,
      SearchExecutionContext context) {
    failIfNotIndexed();
    Query prefix = WordPatterns.of(new PrefixQuery(new Term(name(), value)), view);
    SpanMultiTermQueryWrapper<?> spans = new SpanMultiTermQueryWrapper<>((MultiTermQuery) prefix);
    if (method != null) {
      spans.setRewriteMethod(method);
    }
    return spans;
  }

  @Override
  public IntervalsSource prefixIntervals(BytesRef prefix, SearchExecutionContext context) {
    return new WordIntervals(super.prefixIntervals(prefix, context), view);
  }

  @Override
  public IntervalsSource wildcardIntervals(BytesRef pattern, SearchExecutionContext context) {
    return new WordIntervals(super.wildcardIntervals(pattern, context), view);
  }

  @Override
  public IntervalsSource regexpIntervals(BytesRef pattern, SearchExecutionContext context) {
    return new WordIntervals(super.regexpIntervals(pattern, context), view);
  }

  @Override
  public IntervalsSource fuzzyIntervals(
      String term,
      int edits,
      int prefixLength,
      boolean transpositions,
      SearchExecutionContext context) {
    return new WordIntervals(
        super.fuzzyIntervals(term, edits, prefixLength, transpositions, context), view);
  }

  @Override
  public IntervalsSource rangeIntervals(
      BytesRef lower,
      BytesRef upper,
      boolean withLower,
      boolean withUpper,
      SearchExecutionContext context) {
    return new WordIntervals(
        super.rangeIntervals(lower, upper, withLower, withUpper, context), view);
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream stream, int slop, int maxExpansions, SearchExecutionContext context)
      throws IOException {
    Query query = super.phrasePrefixQuery(stream, slop, maxExpansions, context);
    if (!(query instanceof MultiPhrasePrefixQuery phrase)
        || WordPatterns.isStem(phrase.getTerms()[0][0].text())) {
      return query;
    }
    // The host's highlighters know this class, and no wrapper of it.
    MultiPhrasePrefixQuery words =
        new MultiPhrasePrefixQuery(name()) {
          @Override
          public Query rewrite(IndexSearcher searcher) throws IOException {
            return super.rewrite(view.of(searcher));
          }
        };
    words.setSlop(slop);
    words.setMaxExpansions(maxExpansions);
    Term[][] terms = phrase.getTerms();
    int[] positions = phrase.getPositions();
    for (int i = 0; i < terms.length; i++) {
      words.add(terms[i], positions[i]);
    }
    return words;
  }
}
