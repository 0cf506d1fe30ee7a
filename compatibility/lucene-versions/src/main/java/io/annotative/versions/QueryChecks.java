package io.annotative.versions;

import io.annotative.Annotation;
import io.annotative.bridge.late.Layers;
import io.annotative.queries.AnnotativeHighlighter;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.queries.AnnotativeQueryParser;
import io.annotative.queries.IntervalConversion;
import io.annotative.queries.Scoring;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;

/**
 * Compares our queries and Lucene's, on an {@link Application}'s index, with what its texts say.
 */
final class QueryChecks {
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));

  private final IndexSearcher searcher;
  private final Analyzer analyzer = new StandardAnalyzer();

  /** The live texts by their documents. */
  private final Map<Integer, Text> texts = new TreeMap<>();

  private QueryChecks(IndexReader reader, List<Text> live) throws IOException {
    this.searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    ScoreDoc[] all = searcher.search(new MatchAllDocsQuery(), reader.maxDoc()).scoreDocs;
    Expect.equal("live documents", all.length, live.size());
    for (int i = 0; i < all.length; i++) {
      texts.put(all[i].doc, live.get(i));
    }
  }

  static void run(Directory directory, List<Text> live, int segments) throws IOException {
    Expect.clean(directory);
    try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(directory))) {
      Expect.equal("segments", reader.leaves().size(), segments);
      QueryChecks checks = new QueryChecks(reader, live);
      for (var expressions : List.of(Text.HITS, Text.LATE_HITS)) {
        for (var expression : expressions.entrySet()) {
          checks.expression(expression.getKey(), expression.getValue());
        }
      }
      checks.values();
      checks.highlights();
      checks.conversions();
      checks.lucenesQueries();
    }
  }

  private void expression(String expression, Function<Text, List<Annotation>> hits)
      throws IOException {
    AnnotativeQuery query = query(expression);
    Predicate<Text> matches = text -> !hits.apply(text).isEmpty();
    documents(query, matches);
    documents(query.withScoring(Scoring.PROXIMITY), matches);
    documents(both(query, EVEN, BooleanClause.Occur.FILTER), matches.and(QueryChecks::isEven));
    if (!where(matches.negate()).isEmpty()) {
      documents(
          both(EVEN, query, BooleanClause.Occur.MUST_NOT),
          matches.negate().and(QueryChecks::isEven));
    }
    documents(any(query, word("w5")), matches.or(has("w5")));

    List<Integer> docs = where(matches);
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    for (int doc : List.of(docs.get(0), docs.get(docs.size() / 2), docs.get(docs.size() - 1))) {
      List<Annotation> expected = hits.apply(text(doc));
      Expect.equal(query + " hits", query.hits(searcher.getIndexReader(), doc), expected);
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      List<Annotation> found = new ArrayList<>();
      for (MatchesIterator each = weight.matches(leaf, doc - leaf.docBase).getMatches("body");
          each.next(); ) {
        found.add(new Annotation(each.startPosition(), each.endPosition()));
      }
      Expect.equal(
          query + " matches",
          found,
          expected.stream().map(hit -> new Annotation(hit.start(), hit.end())).toList());
    }
  }

  /** Collects a query's documents in each way that takes its own path through Lucene. */
  private void documents(Query query, Predicate<Text> matches) throws IOException {
    List<Integer> expected = where(matches);
    Expect.equal(query + " has matches", expected.isEmpty(), false);
    Expect.equal(query + " counted", searcher.count(query), expected.size());
    ScoreDoc[] all = top(query, texts.size());
    Expect.equal(query, docs(all).stream().sorted().toList(), expected);
    Expect.equal(query + " top ten", docs(top(query, 10)), docs(all).stream().limit(10).toList());
    Sort last = new Sort(new SortField("number", SortField.Type.LONG, true));
    Expect.equal(
        query + " sorted",
        docs(searcher.search(query, 10, last).scoreDocs),
        expected.stream().sorted(Comparator.reverseOrder()).limit(10).toList());

    IndexSearcher caching = new IndexSearcher(searcher.getIndexReader());
    caching.setQueryCache(new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY));
    caching.setQueryCachingPolicy(
        new UsageTrackingQueryCachingPolicy() {
          @Override
          protected int minFrequencyToCache(Query any) {
            return 0;
          }
        });
    Expect.equal(
        query + " cached",
        docs(caching.search(new ConstantScoreQuery(query), texts.size()).scoreDocs),
        expected);
  }

  private void values() throws IOException {
    ScoreDoc[] best = top(query("<s>").withScoring(Scoring.VALUE_MAX), 10);
    Expect.equal(
        "the greatest values",
        Stream.of(best).map(each -> (int) each.score).toList(),
        texts.values().stream()
            .map(Text::number)
            .sorted(Comparator.reverseOrder())
            .limit(10)
            .toList());
  }

  private void highlights() throws IOException {
    UnifiedHighlighter.Builder builder = UnifiedHighlighter.builder(searcher, analyzer);
    for (UnifiedHighlighter highlighter :
        List.of(builder.build(), new AnnotativeHighlighter(builder))) {
      Query query = query("w4 IN <s>");
      TopDocs first = searcher.search(query, 1);
      Expect.equal(
          "a highlight",
          highlighter.highlight("body", query, first)[0],
          text(first.scoreDocs[0].doc).content().replace("w4", "<b>w4</b>"));
    }
  }

  private void conversions() throws IOException {
    AnnotativeQuery phrase = IntervalConversion.toQuery("body", Intervals.phrase("w1", "w0"));
    documents(phrase, has("w1 w0"));
    documents(new IntervalQuery("body", IntervalConversion.toSource(phrase)), has("w1 w0"));
    try {
      documents(
          new AnnotativeQueryParser("body", analyzer).parse("parity:0 AND gcl:\"W1 NEXT w0\""),
          has("w1 w0").and(QueryChecks::isEven));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  /** Rare words and spans have no stored impacts, and frequent words have Lucene's. */
  private void lucenesQueries() throws IOException {
    documents(word("w0"), has("w0"));
    documents(word("r7"), has("r7"));
    documents(word("<s>"), text -> true);
    documents(word("<PER>"), Text::hasPerson);
    documents(any(word("w1"), word("r7"), word("r8")), has("w1").or(has("r7")).or(has("r8")));
    documents(any(word("w9"), word("<s>")), text -> true);
    documents(both(word("w0"), word("w6"), BooleanClause.Occur.MUST), has("w0").and(has("w6")));
    documents(both(word("w0"), word("r7"), BooleanClause.Occur.MUST), has("w0").and(has("r7")));
    documents(new PhraseQuery("body", "w1", "w0"), has("w1 w0"));
    documents(new PhraseQuery("body", "w0", "r7"), has("w0 r7"));
    documents(
        new SynonymQuery.Builder("body")
            .addTerm(new Term("body", "w8"))
            .addTerm(new Term("body", "r7"))
            .build(),
        has("w8").or(has("r7")));
    documents(new PrefixQuery(new Term("body", "r1")), text -> text.content().contains("r1"));
  }

  /** Lets Lucene skip by impacts as soon as it has enough documents. */
  @SuppressWarnings("deprecation") // The constructor that all versions share.
  private ScoreDoc[] top(Query query, int count) throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(count, null, count, true))
        .scoreDocs;
  }

  private Text text(int doc) {
    return Objects.requireNonNull(texts.get(doc));
  }

  private List<Integer> where(Predicate<Text> test) {
    return texts.keySet().stream().filter(doc -> test.test(text(doc))).toList();
  }

  private AnnotativeQuery query(String expression) {
    return new AnnotativeQuery("body", Expr.parse(expression), analyzer);
  }

  private static List<Integer> docs(ScoreDoc[] found) {
    return Stream.of(found).map(each -> each.doc).toList();
  }

  private static boolean isEven(Text text) {
    return text.number() % 2 == 0;
  }

  private static Predicate<Text> has(String phrase) {
    List<String> words = List.of(phrase.split(" "));
    return text -> Collections.indexOfSubList(text.words(), words) >= 0;
  }

  private static Query word(String term) {
    return new TermQuery(new Term("body", term));
  }

  private static Query both(Query first, Query second, BooleanClause.Occur occur) {
    return new BooleanQuery.Builder()
        .add(first, BooleanClause.Occur.MUST)
        .add(second, occur)
        .build();
  }

  private static Query any(Query... clauses) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    for (Query clause : clauses) {
      builder.add(clause, BooleanClause.Occur.SHOULD);
    }
    return builder.build();
  }
}
