package io.annotative.queries;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.internal.query.eval.RandomContent;
import io.annotative.internal.query.eval.RandomQueries;
import io.annotative.internal.query.plan.WindowUse;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plans on postings against plans on lists, which the oracle has vetted, where the oracle would
 * take too long: in documents that are read only in part, and beside a clause that leads.
 */
class PostingsPlanTest {
  private static final List<String> COMMON =
      List.of(
          "\"a b\"",
          "\"d a b\"",
          "a NEXT #2 NEXT d",
          "d AND a IN #3",
          "a THEN d IN #4",
          "d THEN a THEN c IN #9",
          "a AND b AND d IN #5",
          "<s> CONTAINING d AND c",
          "<x> CONTAINING d",
          "<s> NOT CONTAINING a",
          "b THEN d IN #9 NOT CONTAINING a",
          "d NEAR/2 c",
          "a NEXT aa*",
          "a IN <y>",
          "a NEXT (c OR d)");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothFormatsFindAndCountTheSameHits(boolean spans) throws IOException {
    for (int seed : Seeds.upTo(2)) {
      Random random = new Random(seed * 7919L);
      try (Directory directory = new ByteBuffersDirectory()) {
        write(random, directory, spans);
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          IndexSearcher searcher = new IndexSearcher(reader);
          searcher.setQueryCache(null);
          searcher.setSimilarity(new RandomQueryTest.Frequency());
          // Twice over, since the cache takes the common spans on the way.
          for (int i = 0; i < 2 * COMMON.size() + 100; i++) {
            compare(
                searcher,
                i < 2 * COMMON.size()
                    ? Expr.parse(COMMON.get(i % COMMON.size()))
                    : new RandomQueries(random).finite(1 + random.nextInt(3)));
          }
        }
      }
    }
  }

  @Test
  void theCacheKeepsTheSpansOfTwoFieldsApart() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (int doc = 0; doc < 50; doc++) {
        writer.addDocument(
            List.of(
                new AnnotatedField("in", "a b c", List.of(new Span("<s>", 0, 3))),
                new AnnotatedField("out", "a b c", List.of(new Span("<s>", 2, 5)))));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (int round = 0; round < 3; round++) {
          assertThat(searcher.count(query("in", Expr.parse("<s> CONTAINING a")))).isEqualTo(50);
          assertThat(searcher.count(query("out", Expr.parse("<s> CONTAINING a")))).isZero();
        }
      }
    }
  }

  private static void write(Random random, Directory directory, boolean spans) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig().setCodec(AnnotativeCodec.forFields("ours")))) {
      for (int doc = 0; doc < 300; doc++) {
        Map<String, List<Annotation>> lists =
            new TreeMap<>(
                RandomContent.of(random, 1 + random.nextInt(doc % 20 == 0 ? 3000 : 40)).lists());
        // A first hit may then lie far into a long document.
        long from = random.nextInt(1500);
        lists.computeIfPresent(
            "d",
            (name, list) ->
                list.stream().filter(a -> list.size() < 9 || a.start() > from).toList());
        lists.keySet().removeIf(name -> !spans && !Words.isWord(name));
        writer.addDocument(
            List.of(
                new TextField("ours", RandomIndex.tokens(lists)),
                new TextField("stock", RandomIndex.tokens(lists)),
                new StringField("id", "" + doc % 280, Field.Store.NO)));
      }
    }
  }

  private static void compare(IndexSearcher searcher, Expr expr) throws IOException {
    if (!WindowUse.allowsPartition(expr)) {
      return;
    }
    Map<Integer, Float> expected = scores(searcher, query("ours", expr));
    assertThat(scores(searcher, query("stock", expr))).as("%s", expr).isEqualTo(expected);
    assertThat(searcher.count(query("stock", expr))).as("%s", expr).isEqualTo(expected.size());
    expected.keySet().retainAll(List.of(0, 280));
    for (String field : List.of("ours", "stock")) {
      Query led =
          new BooleanQuery.Builder()
              .add(query(field, expr), BooleanClause.Occur.MUST)
              .add(new TermQuery(new Term("id", "0")), BooleanClause.Occur.FILTER)
              .build();
      assertThat(scores(searcher, led)).as("%s", led).isEqualTo(expected);
    }
  }

  private static Query query(String field, Expr expr) {
    return new AnnotativeQuery(field, expr).withScoring(Scoring.SIMILARITY);
  }

  private static Map<Integer, Float> scores(IndexSearcher searcher, Query query)
      throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(query, 1000).scoreDocs) {
      scores.put(hit.doc, hit.score);
    }
    return scores;
  }
}
