package io.annotative.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class IndexWordsTest {
  private static final Words WORDS = Words.unicode();
  private static final Analysis FITTED = Analysis.english().withWords(WORDS);

  private static Store store(Words words, List<String> texts) throws IOException {
    Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard().withWords(words));
    try (Transaction transaction = store.begin()) {
      for (String text : texts) {
        transaction.append(text);
      }
      transaction.commit();
    }
    return store;
  }

  private static List<String> search(Snapshot snapshot, String text) throws IOException {
    RankingModel model = RankingModel.read(snapshot, "terms", Analysis::named).orElseThrow();
    return new Ranker(snapshot, model).search(text, 10).stream().map(RankedUnit::id).toList();
  }

  @Test
  void aSearchFindsWhatAQueryFinds() throws IOException {
    Map<String, String> texts =
        Map.of(
            "パン", "コーヒーとパンを買う",
            "ปลา", "แมวกินปลา",
            "STRASSE", "Straße",
            "usb", "ＵＳＢメモリ",
            "كتاب", "كِتَاب",
            "александр", "Алекса\u0301ндр",
            "steamer", "steam\u00ader",
            "ERROR", "disk \u001b[31mERROR\u001b[0m full",
            "office", "o\ufb03ce\u200e hours");
    try (Store store = store(WORDS, List.copyOf(texts.values()))) {
      RankingModel model = RankingModel.bm25(Analysis.english());
      model.annotate(store);
      try (Snapshot snapshot = store.snapshot()) {
        for (String word : texts.keySet()) {
          long start =
              snapshot.hits(Expr.feature(":").containing(Expr.text(word))).toList().get(0).start();
          assertThat(search(snapshot, word)).as(word).first().isEqualTo(Long.toString(start));
          assertThat(new Ranker(snapshot, model).search(word, 1).get(0).start()).isEqualTo(start);
        }
      }
    }
  }

  @Test
  void charactersInOrderRankFirst() throws IOException {
    try (Store store = store(WORDS, List.of("ンパ", "赤いパン"))) {
      RankingModel.bm25(Analysis.english()).annotate(store);
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(search(snapshot, "パン")).hasSize(2).last().isEqualTo("0");
      }
    }
  }

  @Test
  void escapesInTheTextOfARecordHideNoWord() {
    assertThat(FITTED.extract("{\"k\":\"one\\ntwo \\u001b[31mred c:\\\\new\"}"))
        .containsOnlyKeys("k", "on", "two", "red", "c", "new");
    assertThat(FITTED.extract("c:\\new")).containsOnlyKeys("c", "new");
  }

  @Test
  void anotherScriptChangesNoEnglishScore() throws IOException {
    List<String> texts = List.of("The baht (บาท) is money", "Money talks", "Bread is パン");
    List<List<Float>> scores = new ArrayList<>();
    for (Words words : List.of(Words.standard(), WORDS)) {
      try (Store store = store(words, texts)) {
        RankingModel model = RankingModel.bm25(Analysis.english());
        model.annotate(store);
        try (Snapshot snapshot = store.snapshot()) {
          List<RankedUnit> best = new Ranker(snapshot, model).search("money bread", 3);
          scores.add(best.stream().map(RankedUnit::score).toList());
        }
      }
    }
    assertThat(scores.get(1)).hasSize(3).isEqualTo(scores.get(0));
  }

  @Test
  void englishKeepsItsTerms() {
    List<String> pieces =
        List.of(
            "The|ponies|café|Zoë’s|don't|U.S.|3.5|example.com|a_b|β|—|“|”|’|'s|,|.|-|€|°|😀|\n| | | "
                .split("\\|", -1));
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(8, 0, pieces.size()).forEach(piece -> text.append(pieces.get(piece)));
      assertThat(FITTED.extract(text.toString()))
          .as("%s", text)
          .isEqualTo(Analysis.english().extract(text.toString()));
    }
  }

  @Test
  void standardWordsAndModelsWithoutWordsStayAsTheyAre() throws IOException {
    assertThat(Analysis.english().withWords(Words.standard()).name()).isEqualTo("english");
    try (Store store = store(WORDS, List.of("Straße"))) {
      RankingModel.bm25(TermExtractor.of("english", Analysis.english().analyzer())).annotate(store);
      assertThat(RankingModel.bm25(Analysis.english()).annotate(store)).isZero();
      try (Snapshot snapshot = store.snapshot()) {
        assertThat(search(snapshot, "straße")).hasSize(1);
      }
    }
  }

  @Test
  void anotherLanguageSeesThroughWhatHidesWords() {
    Analysis german = Analysis.language("de");
    assertThat(german.withWords(WORDS).extract("für \u001b[1mHäu\u00adser\u001b[0m ＵＳＢ"))
        .isEqualTo(german.extract("Haus usb"));
    Analysis thai = Analysis.language("th");
    assertThat(thai.withWords(WORDS).extract("แมวกินน้ำ")).isEqualTo(thai.extract("แมวกินน้ำ"));
  }
}
