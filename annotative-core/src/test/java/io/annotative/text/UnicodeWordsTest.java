package io.annotative.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import io.annotative.Seeds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.UnicodeTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnicodeWordsTest {
  private static final Words WORDS = Words.unicode();

  /** Characters that fold, compose, reorder, or split in some special way. */
  private static final UnicodeSet BUSY =
      new UnicodeSet(
              "[[[:L:][:M:][:N:][:DI:]]&[[:^dt=None:][:^ccc=0:][:NFC_QC=M:][:DI:][:lb=SA:]]-[:hst=LVT:]]")
          .removeAll(new UnicodeSet("[:Cn:]"))
          .freeze();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    Straße STRASSE ẞ                 | strasse strasse ss
    ﬁnal ＵＳＢ３ Ⅳ ①②                | final usb3 iv 1 2
    İSTANBUL Isparta ısparta         | istanbul isparta isparta
    ΟΔΟΣ οδός Zürich                 | οδοσ οδόσ zürich
    Алекса́ндр ёж ќе йод              | александр ёж ќе йод
    كِتَاب كتـــاب أحمد                | كتاب كتاب أحمد
    שָׁלוֹם בֵּית־לֶחֶם                    | שלום בית לחם
    USBメモリーをﾊﾟﾝ                  | usb メ モ リ ー を パ ン
    กินน้ำ ๒๕๖๗                       | กิ น น้ํา ๒๕๖๗
    한국어 東京々 ⼈                   | 한국어 東 京 々 人
    CO₂ km² Paris¹ 10² ½ Java™       | co2 km2 paris 10 java
    """)
  void splitsAndFolds(String text, String words) {
    assertThat(String.join(" ", WORDS.split(text))).isEqualTo(words);
  }

  @Test
  void whatIsNotSeenIsNoPartOfAWord() {
    assertThat(WORDS.split("Donau\u00ADdampfer \u00AD a\u200Cb\u200D c\u200Bd"))
        .containsExactly("donaudampfer", "ab", "c", "d");
    assertThat(
            WORDS.split(
                "\033[1;31mERROR\033(B\033[m: \033[01m\033[Kgr\033[m\033[Kep a\033[2Cb\033"))
        .containsExactly("error", "grep", "a", "b");
  }

  @Test
  void accentsGoOnlyFromLatinAndGreek() {
    assertThat(Words.unicodeWithoutAccents().split("Zürich Łódź Việt œuvre οδός йод パ"))
        .containsExactly("zurich", "lodz", "viet", "oeuvre", "οδοσ", "йод", "パ");
  }

  @Test
  void theTableIsWhatIcuGives() throws IOException {
    try (InputStream in = UnicodeTable.class.getResourceAsStream(UnicodeTable.FILE)) {
      assertThat(in.readAllBytes()).isEqualTo(UnicodeTableWriter.write());
    }
  }

  @Test
  void foldsAsIcuDoesWhereNothingIsDropped() {
    UnicodeSet ours = new UnicodeSet("[[:scx=Arab:][:scx=Hebr:][:sc=Cyrl:]\\u0131\\u0307]");
    UnicodeSet kept = new UnicodeSet("[[:L:][:M:][:N:]]").removeAll(ours);
    Normalizer2 icu = Normalizer2.getNFKCCasefoldInstance();
    int compared = 0;
    for (int seed : Seeds.upTo(100_000)) {
      String text = text(new Random(seed), 5);
      String folded = icu.normalize(text);
      if (!folded.isEmpty() && kept.containsAll(Normalizer2.getNFDInstance().normalize(folded))) {
        assertThat(WORDS.featurizer().feature(text)).as("seed %d", seed).isEqualTo(folded);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(20_000);
  }

  @Test
  void everyCharacterFoldsToAWordOrIsNone() {
    UnicodeSet parts = new UnicodeSet("[[:L:][:M:][:N:]]").freeze();
    for (String character : new UnicodeSet("[[:^C:][:Cf:]]")) {
      for (String feature : WORDS.split(character + " a" + character)) {
        if (!parts.containsAll(feature)
            || FeatureNames.hasSign(feature)
            || !WORDS.isWordFeature(feature)) {
          throw new AssertionError("U+%X gives %s".formatted(character.codePointAt(0), feature));
        }
      }
    }
  }

  @Test
  void composedAndDecomposedTextHaveTheSameWords() {
    for (int seed : Seeds.upTo(20_000)) {
      String text = Normalizer2.getNFCInstance().normalize(text(new Random(seed), 6));
      // The iota below is a mark that folds to a letter, so its order among marks shows.
      String decomposed = Normalizer2.getNFDInstance().normalize(text);
      if (decomposed.indexOf(0x345) < 0) {
        assertThat(WORDS.split(decomposed)).as("seed %d", seed).isEqualTo(WORDS.split(text));
      }
    }
  }

  @Test
  void aRecordsQuickWayFindsTheSameWords() {
    List<String> pieces =
        List.of("a", "B", "1", " ", ".", "\033", "[", "m", "\u00AD", "²", "é", "パ", "\u0301");
    for (int seed : Seeds.upTo(20_000)) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(14), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
      for (Words words : List.of(WORDS, Words.standard())) {
        AnnotatedText record = new AnnotatedText(words).appendText(text);
        RecordData data = record.data();
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < data.words; i++) {
          terms.add(
              new String(
                  data.termBytes,
                  data.termEnds[i],
                  data.termEnds[i + 1] - data.termEnds[i],
                  UTF_8));
        }
        assertThat(terms).as("seed %d", seed).isEqualTo(words.split(text.toString()));
        assertThat(record).hasToString(text.toString());
      }
    }
  }

  private static String text(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      text.appendCodePoint(
          switch (random.nextInt(5)) {
            case 0 -> "aEoUα\u1100\u1161\u11A8か".charAt(random.nextInt(9));
            case 1 -> 0x300 + random.nextInt(0x30);
            default -> BUSY.charAt(random.nextInt(BUSY.size()));
          });
    }
    return text.toString();
  }
}
