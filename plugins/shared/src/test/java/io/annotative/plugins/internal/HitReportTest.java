package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.junit.jupiter.api.Test;

class HitReportTest {
  private static final FieldOptions TEXT = new FieldOptions(false, true);
  private static final FieldOptions JSON = new FieldOptions(true, false);

  @Test
  void everyWordOfEveryValueIsFoundAtItsCharacters() throws IOException {
    List<String> vocabulary = List.of("the", "Café", "x", "𝒳y", "sea.", "x,");
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<Object> texts = new ArrayList<>();
      List<Object> objects = new ArrayList<>();
      List<List<Integer>> inTexts = new ArrayList<>();
      List<List<Integer>> inObjects = new ArrayList<>();
      for (int index = 0; index < 4; index++) {
        StringBuilder text = new StringBuilder();
        for (int words = random.nextInt(6); words > 0; words--) {
          String word = vocabulary.get(random.nextInt(vocabulary.size()));
          if (word.startsWith("x")) {
            inTexts.add(List.of(index, text.length()));
            inObjects.add(List.of(index, "{\"k\":\"".length() + text.length()));
          }
          text.append(word).append(' ');
        }
        texts.add(text.toString());
        objects.add(Map.of("k", text.toString()));
      }
      Analyzer stopping = new StandardAnalyzer(new CharArraySet(List.of("the"), false));
      assertThat(places(report(TEXT, stopping, texts, "x"))).isEqualTo(inTexts);
      assertThat(places(report(JSON, new WordsAnalyzer(), objects, "x"))).isEqualTo(inObjects);
    }
  }

  @Test
  void hitAcrossValuesHasOnlyPositions() throws IOException {
    assertThat(report(TEXT, new WordsAnalyzer(), List.of("a", "b"), "a AND b"))
        .containsExactly(Map.of("field", "f", "positions", List.of(0L, 1L)));
  }

  @Test
  void longHitKeepsItsOffsetsButNotAllItsText() throws IOException {
    Map<String, Object> hit =
        report(TEXT, new WordsAnalyzer(), List.of("word ".repeat(400)), ":").get(0);
    assertThat(hit).containsEntry("end", 1999).containsEntry("text", "word ".repeat(200) + "…");
  }

  @Test
  void aHitHasItsNameItsCapturesAndItsSentence() throws IOException {
    Shard shard =
        new Shard(
            TEXT, new WordsAnalyzer(), true, List.of(List.of("Oh. Ahab hunts whales. Yes. End")));
    Map<String, Object> hit =
        shard.hits("(#1 AS who) NEXT hunts", ", \"context\": \"<s>\", \"_name\": \"n\"").get(0);
    assertThat(hit).containsEntry("_name", "n").containsEntry("text", "Ahab hunts");
    assertThat(Json.write(hit.get("captures")))
        .isEqualTo(
            "{\"who\":{\"positions\":[1,1],\"array_index\":0,\"start\":4,\"end\":8,\"text\":\"Ahab\"}}");
    assertThat(Json.write(hit.get("context"))).contains("\"text\":\"Ahab hunts whales\"");
    assertThat(
            Json.write(
                shard.hits("whales NEXT yes", ", \"context\": \"<s>\"").get(0).get("context")))
        .contains("\"text\":\"Ahab hunts whales. Yes\"");
  }

  @Test
  void aFilteredSourceGivesNeitherTextsNorValues() throws IOException {
    List<Object> whole = List.of(Json.readObject("{\"pay\": 90, \"age\": 41}"));
    Shard json = new Shard(JSON, new WordsAnalyzer(), true, List.of(whole));
    assertThat(json.hits(":pay:", "").get(0))
        .containsEntry("text", "90")
        .containsEntry("value", 90L);
    json.sources.set(0, List.of(Map.of("age", 41)));
    assertThat(json.hits(":pay: OR :age:", "")).hasSize(2).allMatch(hit -> hit.size() == 2);

    Shard text =
        new Shard(TEXT, new WordsAnalyzer(), true, List.of(List.of("red ship", "old whale")));
    for (List<Object> source :
        List.<List<Object>>of(
            List.of("old whale"),
            List.of("old whale", "red ship"),
            List.of(Map.of("spans", List.of())))) {
      text.sources.set(0, source);
      assertThat(text.hits("ship", "").get(0)).containsOnlyKeys("field", "positions");
    }
  }

  private static List<?> places(List<Map<String, Object>> hits) {
    return hits.stream().map(hit -> List.of(hit.get("array_index"), hit.get("start"))).toList();
  }

  private static List<Map<String, Object>> report(
      FieldOptions options, Analyzer analyzer, List<Object> values, String query)
      throws IOException {
    return new Shard(options, analyzer, true, List.of(values)).hits(query, "");
  }
}
