package io.annotative.queries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.NamedThreadFactory;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.assertj.core.api.Assertions;

/** What a Lucene application expects of any query. */
public class SearcherContractTest extends LuceneTestCase {
  private static AnnotativeQuery query(String text) {
    return new AnnotativeQuery(RandomIndex.FIELD, Expr.parse(text));
  }

  public void testEqualityFollowsFieldExpressionAndScoring() {
    QueryUtils.checkEqual(query("a AND b IN <s>"), query("(<< (^ a b) <s>)"));
    QueryUtils.checkUnequal(query("a AND b"), query("a OR b"));
    QueryUtils.checkUnequal(query("a"), new AnnotativeQuery("other", Expr.parse("a")));
    QueryUtils.checkUnequal(query("a"), query("a").withScoring(Scoring.PROXIMITY));
  }

  public void testAVisitorSeesTheTermsThatCanMatch() {
    Set<Term> terms = new TreeSet<>();
    query("<s> CONTAINING \"To be\" OR c NOT CONTAINING d")
        .visit(QueryVisitor.termCollector(terms));
    Assertions.assertThat(terms.stream().map(Term::text))
        .containsExactly("<s>", "be", "c", "d", "to");
    List<ByteRunAutomaton> prefixes = new ArrayList<>();
    query("Wat*")
        .visit(
            new QueryVisitor() {
              @Override
              public void consumeTermsMatching(
                  Query q, String field, Supplier<ByteRunAutomaton> a) {
                prefixes.add(a.get());
              }
            });
    assertTrue(prefixes.get(0).run("water".getBytes(UTF_8), 0, 5));
    assertFalse(prefixes.get(0).run("waste".getBytes(UTF_8), 0, 5));
  }

  public void testEndlessQueriesAndFieldsWithoutPositionsAreRefused() throws IOException {
    assertThatThrownBy(() -> query("#3")).isInstanceOf(InvalidQueryException.class);
    try (RandomIndex index = new RandomIndex(random(), new AnnotativeCodec(), 9, false)) {
      IndexSearcher searcher = newSearcher(index.reader);
      assertEquals(0, searcher.count(new AnnotativeQuery("missing", Expr.parse("a THEN b"))));
      assertThatThrownBy(() -> searcher.count(new AnnotativeQuery("id", Expr.parse("1"))))
          .hasMessageContaining("\"id\" was indexed without positions");
    }
  }

  public void testCachedAndConcurrentSearchesGiveTheSameCount() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3, new NamedThreadFactory("search"));
    try (RandomIndex index = new RandomIndex(random(), new AnnotativeCodec(), 300, true)) {
      IndexSearcher searcher = new SlicedSearcher(index.reader, threads);
      LRUQueryCache cache = new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
      searcher.setQueryCache(cache);
      searcher.setQueryCachingPolicy(MAYBE_CACHE_POLICY);
      String text = "<s> CONTAINING a AND b";
      int expected = index.expected(Expr.parse(text)).size();
      for (int i = 0; i < 60; i++) {
        assertEquals(expected, searcher.count(query(text)));
      }
      Assertions.assertThat(cache.getHitCount()).isPositive();
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }

  public void testAQueryOfManyOperandsCanTimeOutInAShortSegment() throws IOException {
    try (Directory directory = newDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(new AnnotativeCodec());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = 0; doc < 1000; doc++) {
          long b = doc == 999 ? 1 : 4000;
          Map<String, List<Annotation>> lists =
              Map.of("a", List.of(new Annotation(0, 0)), "b", List.of(new Annotation(b, b)));
          writer.addDocument(List.of(new TextField(RandomIndex.FIELD, RandomIndex.tokens(lists))));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Query many = query("\"a b\" OR ".repeat(100) + "\"a b\"");
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        assertEquals(1, searcher.count(many));
        int[] checks = {0};
        searcher.setTimeout(() -> ++checks[0] > 2);
        assertEquals(0, searcher.search(many, 5).scoreDocs.length);
        assertTrue(searcher.timedOut());
      }
    }
  }

  /** Positions far apart make a small segment span many of the stretches that are searched. */
  public void testALongSearchWithoutHitsCanTimeOut() throws IOException {
    try (Directory directory = newDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(new AnnotativeCodec());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = 0; doc < 1000; doc++) {
          long b = doc % 400 == 399 ? 1 : 1_000_000;
          Map<String, List<Annotation>> lists =
              Map.of("a", List.of(new Annotation(0, 0)), "b", List.of(new Annotation(b, b)));
          writer.addDocument(List.of(new TextField(RandomIndex.FIELD, RandomIndex.tokens(lists))));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Query phrase = query("\"a b\"").withScoring(Scoring.PROXIMITY);
        assertEquals(1000, newSearcher(reader, false).count(query("a THEN b")));
        assertEquals(998, newSearcher(reader, false).count(query("a NOT NEAR/5 b")));
        CheckHits.checkHits(
            random(), phrase, RandomIndex.FIELD, newSearcher(reader, false), new int[] {399, 799});
        for (boolean scores : new boolean[] {true, false}) {
          IndexSearcher searcher = new IndexSearcher(reader);
          searcher.setQueryCache(null);
          int[] checks = {0};
          searcher.setTimeout(() -> ++checks[0] > 2);
          assertEquals(
              0, scores ? searcher.search(phrase, 5).scoreDocs.length : searcher.count(phrase));
          assertTrue(searcher.timedOut());
        }
      }
    }
  }

  public void testOfOneTermsNestedOrRepeatedTokensTheInnermostCounts() throws IOException {
    List<Annotation> raw =
        List.of(
            new Annotation(0, 5), new Annotation(1, 2), new Annotation(1, 2), new Annotation(4, 4));
    for (Codec codec : List.of(new AnnotativeCodec(), TestUtil.getDefaultCodec())) {
      try (Directory directory = newDirectory();
          IndexWriter writer =
              new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
        writer.addDocument(
            List.of(new TextField(RandomIndex.FIELD, RandomIndex.tokens(Map.of("<x>", raw)))));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertEquals(List.of(raw.get(1), raw.get(3)), query("<x>").hits(reader, 0));
        }
      }
    }
  }
}
