package io.annotative.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static final Words WORDS = Words.standard();

  @Test
  void wordsAreRunsOfLettersAndDigitsButEachIdeographStandsAlone() {
    assertThat(WORDS.split("Don't x_1 3.5 ZÜRICH 東京タワー हिन्दी ≠ 👩"))
        .containsExactly("don", "t", "x", "1", "3", "5", "zürich", "東", "京", "タワー", "हिन्दी");
  }

  @Test
  void decomposedTextHasTheSameWords() {
    for (int c = 0x80; c < 0x3_0000; c++) {
      String text = "a " + Character.toString(c) + " b" + Character.toString(c);
      String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
      if (!decomposed.equals(text)) {
        assertThat(WORDS.split(decomposed)).as("U+%04X", c).isEqualTo(WORDS.split(text));
      }
    }
  }

  @Test
  void aWordsFeatureIsAWordThatFoldsToItself() {
    for (int c = 0x30; c < 0x2_0000; c++) {
      for (String feature : WORDS.split(Character.toString(c))) {
        assertThat(WORDS.split(feature)).as("U+%04X", c).containsExactly(feature);
      }
    }
  }

  @Test
  void caseDoesNotMatterEvenForAFinalSigma() {
    assertThat(WORDS.feature("ΟΔΟΣ")).isEqualTo(WORDS.feature("οδος"));
  }

  @Test
  void veryLongWordsStayDistinctAndShort() {
    String stem = "a".repeat(50_000);
    assertThat(WORDS.feature(stem + "b"))
        .isNotEqualTo(WORDS.feature(stem + "c"))
        .hasSizeLessThan(300);
  }
}
