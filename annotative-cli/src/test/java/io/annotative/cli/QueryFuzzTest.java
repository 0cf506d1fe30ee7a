package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Mutations;
import io.annotative.bridge.LuceneIndex;
import io.annotative.index.IndexView;
import io.annotative.index.Listing;
import io.annotative.index.UnknownFeature;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any text is soon refused as a query, or has hits on which all ways of asking agree. */
class QueryFuzzTest {
  private static final List<String> QUERIES =
      List.of(
          ":name: IN (: CONTAINING (:steps: CONTAINING fry OR \"low oven\"))",
          "the NEXT (egg OR \"egg yolks\") NEXT and THEN su* IN #12",
          "(>> :steps:[]: (^ fry butter) ) NOT NEAR/3 (... whisk (# 2) egg)",
          ":rating: >= 4.5 != 2008-12-01 OR item: = \"egg\" NOT OVERLAPPING `:name:`",
          "#4 ▷ (egg △ the) ◁ (@ grams: < 99) ▽ (materialize :)");

  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          "\"",
          "`",
          "*",
          "#",
          "\\",
          "\0",
          " ",
          "9",
          "-",
          "e99",
          "(@ ",
          "(+ a ",
          " : ",
          " NEXT #3",
          " NEXT (a OR the)",
          " NEXT (the OR \"the egg\")",
          " THEN #2",
          " AND e*",
          " OR #1",
          " IN :",
          " NOT IN #2",
          " CONTAINING #1",
          " NEAR/1099511627776 a",
          " IN #1099511627776",
          " AND #1099511627776",
          " THEN #1099511627776",
          " NEXT #1099511627776",
          " > 1",
          " = the",
          " OR the",
          " AND the",
          " THEN the",
          " NEXT the",
          "the ",
          "東");

  /** A wide window has as many hits as it is wide, so a listing stops here. */
  private static final int MOST_HITS = 2000;

  private static final List<IndexView> INDEXES = new ArrayList<>();

  @BeforeAll
  static void openBothKinds(@TempDir Path folder) throws IOException {
    Path store = folder.resolve("store");
    Path lucene = folder.resolve("lucene");
    Run.of("demo", store).output();
    Run.of("export", store, "--lucene", lucene).output();
    INDEXES.add(Snapshot.open(store));
    INDEXES.add(LuceneIndex.open(lucene));
  }

  @AfterAll
  static void closeThem() throws IOException {
    for (IndexView index : INDEXES) {
      index.close();
    }
    INDEXES.clear();
  }

  private static byte[] query(int seed) {
    return QUERIES.get(seed % QUERIES.size()).getBytes(UTF_8);
  }

  @Test
  void editedQueries() {
    int answered = 0;
    for (int seed = 0; seed < Mutations.trials(5000); seed++) {
      answered += check(seed, Mutations.of(query(seed), PIECES, new Random(seed))) ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(200);
  }

  @Test
  void longAndDeepQueries() {
    int answered = 0;
    for (int seed = 0; seed < Mutations.trials(150); seed++) {
      Random random = new Random(seed);
      int length = List.of(300, 1500, 30_000).get(random.nextInt(3));
      answered += check(seed, Mutations.stretched(query(seed), PIECES, length, random)) ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(10);
  }

  @Test
  void windowsThatWouldBeListedForHoursAreRefused() throws IOException {
    for (IndexView index : INDEXES) {
      assertThat(index.count(Expr.parse("egg IN #1099511627776"))).isPositive();
      assertThatThrownBy(() -> index.count(Expr.parse("egg AND #1099511627776 IN :")))
          .isInstanceOf(InvalidQueryException.class)
          .hasMessageContaining("more than 1000000");
    }
  }

  /** Tells whether the query was answered. */
  private static boolean check(int seed, byte[] query) {
    String text = new String(query, UTF_8);
    String what = "seed " + seed + ": " + text.substring(0, Math.min(text.length(), 300));
    return Mutations.attempt(what, () -> answer(text));
  }

  private static boolean answer(String text) throws IOException {
    try {
      Expr tree = Expr.parse(text);
      assertThat(Expr.parse(tree.toString())).isEqualTo(tree);
      for (IndexView index : INDEXES) {
        ask(index, tree);
      }
      return true;
    } catch (InvalidQueryException e) {
      assertThat(e.getMessage()).hasSizeBetween(10, 500);
      return false;
    }
  }

  private static void ask(IndexView index, Expr query) throws IOException {
    for (UnknownFeature unknown : UnknownFeature.find(index, query)) {
      assertThat(index.count(Expr.feature(unknown.name()))).isZero();
    }
    if (index.explain(query).equals("no hits") && index instanceof Snapshot) {
      assertThat(index.count(query)).isZero();
    }
    List<Annotation> forward = list(index, Listing.of(query));
    if (forward.size() < MOST_HITS) {
      assertThat(index.count(query)).isEqualTo(forward.size());
      List<Annotation> backward = list(index, Listing.of(query).reversed());
      Collections.reverse(backward);
      assertThat(backward).isEqualTo(forward);
    }
  }

  private static List<Annotation> list(IndexView index, Listing listing) throws IOException {
    List<Annotation> hits = new ArrayList<>();
    Listing.Rows rows = listing.limit(MOST_HITS).open(index);
    for (Listing.Row row = rows.next(); row != null; row = rows.next()) {
      hits.add(row.hit());
    }
    return hits;
  }
}
