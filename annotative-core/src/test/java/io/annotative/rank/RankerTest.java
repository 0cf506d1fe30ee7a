package io.annotative.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.Seeds;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.LMDirichletSimilarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SmallFloat;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class RankerTest {
  private static final TermExtractor COUNTS = TermExtractor.of("standard", new StandardAnalyzer());

  /** Weights that are not whole, made from the counts. */
  private static final TermExtractor WEIGHTS =
      new TermExtractor() {
        @Override
        public String name() {
          return "weights";
        }

        @Override
        public Map<String, Float> extract(String text) {
          Map<String, Float> weights = COUNTS.extract(text);
          weights.replaceAll(
              (term, count) -> count * (1 + (text.length() + term.hashCode()) % 7) / 3);
          return weights;
        }
      };

  private static final Expr DOC = Expr.feature("<doc>");

  private static Store open() throws IOException {
    return Store.open(new ByteBuffersDirectory(), StoreOptions.standard());
  }

  private static String word(Random random) {
    return "w" + (int) Math.pow(60, random.nextDouble());
  }

  @Test
  void prunedRankingsEqualExhaustiveOnesUnderErasuresFiltersAndLateUnits() throws IOException {
    for (int seed : Seeds.upTo(6)) {
      Random random = new Random(seed * 7919L);
      RankingModel model =
          (seed % 3 == 2 ? RankingModel.impacts(WEIGHTS) : RankingModel.bm25(COUNTS))
              .withUnit(DOC)
              .withContent(Expr.feature("<body>"))
              .withId(Expr.feature("<id>"));
      try (Store store = open()) {
        for (int round = 0; round < 7; round++) {
          append(store, random, random.nextInt(3) == 0 ? 1200 : 40);
          change(store, random);
          model.annotate(store, 2);
          assertThat(model.annotate(store, 1)).as("a second run").isZero();
          try (Transaction transaction = store.begin()) {
            transaction.erase(Expr.parse(": CONTAINING w" + random.nextInt(30, 60)));
            transaction.commit();
          }
          if (random.nextInt(5) == 0) {
            store.compact();
          }
          try (Snapshot snapshot = store.snapshot()) {
            duel(snapshot, model, random);
          }
        }
      }
    }
  }

  /** Terms are numbered after a few uses, and a filter makes the search go by address. */
  @Test
  void everyWeightingRanksAsLuceneByNumberAndByAddress() throws IOException {
    for (int seed : Seeds.upTo(1)) {
      Random random = new Random(seed);
      RankingModel body = RankingModel.bm25(COUNTS).withContent(Expr.feature("<body>"));
      RankingModel whole = RankingModel.bm25(COUNTS).withName("whole");
      RankingModel impacts = RankingModel.impacts(COUNTS).withName("impacts");
      try (Store store = open()) {
        append(store, random, 13_000);
        for (RankingModel model : List.of(body, whole, impacts)) {
          model.annotate(store);
        }
        try (Snapshot snapshot = store.snapshot()) {
          Map<Annotation, Map<String, Float>> bodies = new LinkedHashMap<>();
          Map<Annotation, Map<String, Float>> wholes = new LinkedHashMap<>();
          for (Annotation unit : snapshot.hits(Expr.feature(":")).toList()) {
            bodies.put(unit, COUNTS.extract(snapshot.translate(unit.start() + 1, unit.end())));
            wholes.put(unit, COUNTS.extract(snapshot.translate(unit.start(), unit.end())));
          }
          Ranker own = new Ranker(snapshot, body);
          Similarity bm25 = new BM25Similarity(Ranker.DEFAULT_K1, Ranker.DEFAULT_B);
          for (int i = 0; i < 48; i++) {
            Map<String, Float> query = new TreeMap<>(Map.of("" + random.nextInt(5000), 2f));
            for (int terms = 1 + random.nextInt(12); terms > 0; terms--) {
              query.merge(word(random), 1f, Float::sum);
            }
            int k = new int[] {1, 10, 1000}[i % 3];
            Map<Annotation, Double> scores;
            Ranker ranker;
            if (i % 4 == 0) {
              ranker = new Ranker(snapshot, impacts);
              scores = exhaustive(wholes, query, null);
            } else if (i % 4 == 1) {
              ranker = own.withDirichlet(30);
              scores = exhaustive(bodies, query, new LMDirichletSimilarity(30));
            } else {
              ranker = own;
              scores = exhaustive(bodies, query, bm25);
            }
            if (i % 4 == 3) {
              ranker = ranker.plus(new Ranker(snapshot, whole), 0.5f);
              exhaustive(wholes, query, bm25)
                  .forEach((unit, score) -> scores.merge(unit, score / 2, Double::sum));
            }
            List<RankedUnit> best = best(scores, unit -> Long.toString(unit.start()), k);
            assertThat(ranker.search(query, k)).as("%d %s", i, query).isEqualTo(best);
            assertThat(ranker.where(Expr.feature(":")).search(query, k)).isEqualTo(best);
          }
        }
      }
    }
  }

  private static List<RankedUnit> best(
      Map<Annotation, Double> scores, Function<Annotation, String> ids, int k) {
    return scores.keySet().stream()
        .map(
            unit ->
                new RankedUnit(
                    ids.apply(unit), scores.get(unit).floatValue(), unit.start(), unit.end()))
        .sorted(
            Comparator.comparing(RankedUnit::score)
                .reversed()
                .thenComparing(RankedUnit::id)
                .thenComparing(RankedUnit::start))
        .limit(k)
        .toList();
  }

  @Test
  void aRankingIsWholeThoughItsBestUnitsAllComeFirst() throws IOException {
    RankingModel model = RankingModel.bm25(COUNTS);
    try (Store store = open()) {
      try (Transaction transaction = store.begin()) {
        for (int i = 0; i < 8000; i++) {
          AnnotatedText record = new AnnotatedText().appendText(i < 90 ? "tea tea" : "tea pot");
          transaction.add(record.annotate(":", 0, 1));
        }
        transaction.commit();
      }
      model.annotate(store);
      try (Snapshot snapshot = store.snapshot()) {
        Ranker ranker = new Ranker(snapshot, model);
        assertThat(ranker.search("tea", 100)).isEqualTo(ranker.search("tea", 8000).subList(0, 100));
      }
    }
  }

  private static void append(Store store, Random random, int units) throws IOException {
    try (Transaction transaction = store.begin()) {
      for (int i = 0; i < units; i++) {
        AnnotatedText record =
            new AnnotatedText().appendText("é".repeat(random.nextInt(9)) + random.nextInt(5000));
        for (int words = 1 + random.nextInt(random.nextInt(9) == 0 ? 70 : 9); words > 0; words--) {
          record.appendText((" " + word(random)).repeat(random.nextInt(25) == 0 ? 8 : 1));
        }
        int last = record.size() - 1;
        record.annotate("<id>", 0, 0).annotate("<body>", 1, last).annotate(":", 0, last);
        transaction.add(random.nextInt(150) == 0 ? record : record.annotate("<doc>", 0, last));
      }
      transaction.commit();
    }
  }

  /** Makes units of old records, or erases the ends of some units. */
  private static void change(Store store, Random random) throws IOException {
    try (Transaction transaction = store.begin()) {
      Snapshot snapshot = transaction.snapshot();
      if (random.nextInt(3) == 0) {
        for (Annotation record : snapshot.hits(Expr.parse(": NOT IN <doc>")).toList()) {
          transaction.annotate("<doc>", record.start(), record.end());
        }
      } else if (random.nextInt(3) == 0) {
        for (Annotation unit : snapshot.hits(DOC.containing(Expr.text("w25"))).toList()) {
          transaction.erase(unit.end(), unit.end());
        }
      }
      transaction.commit();
    }
  }

  private static void duel(Snapshot snapshot, RankingModel model, Random random)
      throws IOException {
    Map<Annotation, Map<String, Float>> units = new LinkedHashMap<>();
    Map<Annotation, String> ids = new HashMap<>();
    for (Annotation unit : snapshot.hits(DOC).toList()) {
      String body = snapshot.translate(unit.start() + 1, unit.end()).replace(Snapshot.GAP, "");
      units.put(unit, model.extractor().extract(body));
      ids.put(unit, snapshot.translate(unit.start(), unit.start()));
    }
    units.values().removeIf(Map::isEmpty);
    for (int i = 0; i < 12; i++) {
      Map<String, Float> query = new TreeMap<>();
      for (int terms = 1 + random.nextInt(6); terms > 0; terms--) {
        query.merge(word(random), 1f, Float::sum);
      }
      float k1 = i % 2 == 0 ? Ranker.DEFAULT_K1 : 3 * random.nextFloat();
      float b = i % 2 == 0 ? Ranker.DEFAULT_B : random.nextInt(11) / 10f;
      Ranker ranker = new Ranker(snapshot, model);
      ranker = model.hasImpacts() ? ranker : ranker.withBm25(k1, b);
      Map<Annotation, Double> scores =
          exhaustive(units, query, model.hasImpacts() ? null : new BM25Similarity(k1, b));
      if (i % 3 == 0) {
        Expr where = Expr.text(word(random));
        ranker = ranker.where(where);
        scores.keySet().retainAll(new HashSet<>(snapshot.hits(DOC.containing(where)).toList()));
      }
      int k = new int[] {1, 3, 10, 200}[random.nextInt(4)];
      assertThat(ranker.search(query, k)).as("%s", query).isEqualTo(best(scores, ids::get, k));
    }
  }

  /** Scores every unit, by one of Lucene's similarities if one is given. */
  private static Map<Annotation, Double> exhaustive(
      Map<Annotation, Map<String, Float>> units, Map<String, Float> query, Similarity similarity) {
    Map<Annotation, Double> scores = new HashMap<>();
    ToIntFunction<Map<String, Float>> length =
        unit -> unit.values().stream().mapToInt(Float::intValue).sum();
    long total = units.values().stream().mapToLong(length::applyAsInt).sum();
    query.forEach(
        (term, weight) -> {
          long holding = units.values().stream().filter(unit -> unit.containsKey(term)).count();
          long occurrences =
              units.values().stream()
                  .mapToLong(unit -> unit.getOrDefault(term, 0f).longValue())
                  .sum();
          Similarity.SimScorer scorer =
              similarity == null || holding == 0
                  ? null
                  : similarity.scorer(
                      weight,
                      new CollectionStatistics("f", units.size(), units.size(), total, total),
                      new TermStatistics(new BytesRef(term), holding, occurrences));
          units.forEach(
              (unit, terms) -> {
                if (terms.containsKey(term)) {
                  float score =
                      scorer == null
                          ? weight * terms.get(term)
                          : scorer.score(
                              terms.get(term), SmallFloat.intToByte4(length.applyAsInt(terms)));
                  scores.merge(unit, (double) score, Double::sum);
                }
              });
        });
    return scores;
  }

  private static Store storeOf(String... texts) throws IOException {
    Store store = open();
    try (Transaction transaction = store.begin()) {
      for (String text : texts) {
        transaction.append(text);
      }
      transaction.commit();
    }
    return store;
  }

  @Test
  void aStoreRemembersItsModelsAndRefusesAnotherOfTheSameName() throws IOException {
    try (Store store = storeOf("red fox", "red red hen")) {
      RankingModel words = RankingModel.bm25(COUNTS).withUnit(Expr.parse("red THEN (fox OR hen)"));
      assertThat(words.annotate(store)).isEqualTo(2);
      assertThatThrownBy(() -> RankingModel.bm25(COUNTS).annotate(store))
          .hasMessageContaining("use another name");
      try (Snapshot snapshot = store.snapshot()) {
        RankingModel read =
            RankingModel.read(snapshot, RankingModel.DEFAULT_NAME, name -> COUNTS).orElseThrow();
        Ranker ranker = new Ranker(snapshot, read);
        assertThat(ranker.content(ranker.search("Hen", 5).get(0))).isEqualTo("red hen");
        assertThat(RankingModel.read(snapshot, "other", name -> COUNTS)).isEmpty();
      }
      assertThat(RankingModel.delete(store, RankingModel.DEFAULT_NAME)).isTrue();
      assertThat(RankingModel.bm25(COUNTS).annotate(store)).isEqualTo(2);
    }
  }

  @Test
  void feedbackAddsTheRareTermsOfTheBestUnits() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(30, "the plain filler"));
    texts.addAll(List.of("the otter holt holt x", "a holt by the river"));
    try (Store store = storeOf(texts.toArray(String[]::new))) {
      RankingModel model = RankingModel.bm25(COUNTS);
      model.annotate(store);
      try (Snapshot snapshot = store.snapshot()) {
        Ranker ranker = new Ranker(snapshot, model);
        Map<String, Float> expanded = ranker.expand(Map.of("otter", 1f), Feedback.standard());
        assertThat(expanded).containsOnlyKeys("otter", "holt");
        assertThat(expanded.get("holt")).isCloseTo(1 / 3f, Offset.offset(1e-6f));
        assertThat(ranker.search(expanded, 9)).hasSize(2);
      }
    }
  }

  @Test
  void fusionRanksRecordsWithTheHelpOfTheirParts() throws IOException {
    try (Store store = storeOf("tea tea go on", "tea go cup on and so on", "go jug on")) {
      RankingModel records = RankingModel.bm25(COUNTS);
      RankingModel parts =
          RankingModel.impacts(COUNTS).withName("parts").withUnit(Expr.parse("go THEN on"));
      records.annotate(store);
      parts.annotate(store);
      try (Snapshot snapshot = store.snapshot()) {
        Ranker ranker = new Ranker(snapshot, records);
        List<RankedUnit> byParts =
            new Ranker(snapshot, parts).search(Map.of("cup", 2f, "jug", 1f), 9);
        List<RankedUnit> fused = ranker.fuse(List.of(ranker.search("tea", 9), byParts), 9);
        assertThat(fused).extracting(RankedUnit::start).containsExactly(5L, 0L, 13L);
        assertThat(fused.get(0).score()).isEqualTo((float) (1.0 / 62 + 1.0 / 61));
      }
    }
  }
}
