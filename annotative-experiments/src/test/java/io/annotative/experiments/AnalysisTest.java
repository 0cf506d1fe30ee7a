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
    for (Language language : Language.values()) {
      all.add(Analysis.language(language.toString()));
      all.add(Analysis.language(language.toString(), true));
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
  void languagesGoByCodeOrNameAndComposeAccents() {
    for (String name : List.of("de", "DEU", "ger", "German", "de_AT")) {
      assertThat(Analysis.language(name).extract("fu\u0308r die Ha\u0308user"))
          .isEqualTo(Map.of("haus", 1f));
    }
    assertThat(Analysis.language("de", true).extract("die Häuser")).containsOnlyKeys("die", "haus");
    assertThat(Analysis.language("ja").extract("東京都")).containsOnlyKeys("東京", "京都");
    assertThat(Analysis.language("pt-BR").name()).isEqualTo("brazilian");
    assertThat(Analysis.language("en-GB").name()).isEqualTo("english");
    assertThatThrownBy(() -> Analysis.language("pl"))
        .hasMessageContainingAll("\"pl\"", "czech (cs)", "korean (ko)");
  }

  @Test
  void feedbackTakesTheWordsOfTheLanguage() {
    assertThat(Analysis.language("ru").isFeedbackTerm("книг")).isTrue();
    assertThat(Analysis.english().isFeedbackTerm("книг")).isFalse();
    assertThat(Analysis.english().isFeedbackTerm("book")).isTrue();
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
