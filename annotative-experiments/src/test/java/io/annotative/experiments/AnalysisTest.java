package io.annotative.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static final String TEXT = "The ferries' Captain's ponies, the ponies";

  @Test
  void englishDropsPossessivesAndStopWordsAndStems() {
    assertThat(Analysis.english().extract(TEXT))
        .isEqualTo(Map.of("ferri", 1f, "captain", 1f, "poni", 2f));
    assertThat(Analysis.english(Analysis.Stemmer.KROVETZ, false).extract(TEXT))
        .isEqualTo(Map.of("ferry", 1f, "captain", 1f, "pony", 2f));
    assertThat(Analysis.english(Analysis.Stemmer.NONE, true).extract(TEXT))
        .isEqualTo(Map.of("the", 2f, "ferries", 1f, "captain", 1f, "ponies", 2f));
  }

  @Test
  void everyNameLeadsBackToItsAnalysis() {
    List<Analysis> all = new ArrayList<>(List.of(Analysis.whitespace()));
    for (Analysis.Stemmer stemmer : Analysis.Stemmer.values()) {
      all.addAll(List.of(Analysis.english(stemmer, false), Analysis.english(stemmer, true)));
    }
    all.addAll(all.stream().map(Analysis::withVectors).toList());
    assertThat(all).extracting(Analysis::name).doesNotHaveDuplicates();
    for (Analysis analysis : all) {
      for (String text : List.of(TEXT, "{\"The ponies\": 2.5}")) {
        assertThat(Analysis.named(analysis.name()).extract(text)).isEqualTo(analysis.extract(text));
      }
    }
    assertThatThrownBy(() -> Analysis.named("klingon")).hasMessageContaining("klingon");
  }

  @Test
  void vectorsKeepTheirWeightsAndTokensAreCounted() {
    Analysis analysis = Analysis.whitespace().withVectors();
    assertThat(analysis.extract("{\"##s\": 0.25, \"\\\"\": 3}"))
        .isEqualTo(Map.of("##s", 0.25f, "\"", 3f));
    assertThat(analysis.extract("{ { \" }")).isEqualTo(Map.of("{", 2f, "\"", 1f, "}", 1f));
    for (String bad : List.of("-1", "\"2\"", "1e99", "[1]")) {
      assertThatThrownBy(() -> analysis.extract("{\"a\": " + bad + "}"))
          .hasMessageContaining("the weight of \"a\"");
    }
  }

  @Test
  void englishComposesAccentsAndPretokenizedTextStaysAsItIs() {
    String decomposed = "Cafe\u0301s \u1112\u1161\u11AB";
    assertThat(Analysis.english().extract(decomposed))
        .isEqualTo(Map.of("caf\u00E9", 1f, "\uD55C", 1f));
    assertThat(Analysis.whitespace().extract(decomposed)).containsKey("Cafe\u0301s");
  }
}
