package io.annotative.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Seeds;
import io.annotative.Value;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.NestedSpans;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.StoredText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.junit.jupiter.api.Test;

class AnnotatedTextTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "Word",
          "42",
          " ",
          " ",
          "  ",
          ".",
          "-",
          ",",
          "\"",
          "\\",
          "\n",
          "\t",
          "\0",
          "<",
          "&",
          "&lt;",
          ">",
          "é",
          "\u0301",
          "東",
          "𝄞",
          "𐐀",
          "’",
          "Σ",
          "\u00A0",
          "{",
          "u0041",
          "x".repeat(130));

  private static String text(Random random) {
    return random
        .ints(random.nextInt(14), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  private static List<String> terms(RecordData data) {
    return IntStream.range(0, data.words)
        .mapToObj(
            i ->
                new String(
                    data.termBytes,
                    data.termEnds[i],
                    data.termEnds[i + 1] - data.termEnds[i],
                    UTF_8))
        .toList();
  }

  private static StoredText stored(RecordData data, int first, int last) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeByte((byte) 7);
    StoredText.write(data, first, last, out);
    StoredText text = new StoredText(out.toArrayCopy(), 1);
    assertThat(text.endOffset()).isEqualTo(out.size());
    return text;
  }

  @Test
  void theAsciiPathAgreesWithTheTokenizerAndTextComesBack() throws IOException {
    AnnotatedText record = new AnnotatedText();
    for (int seed : Seeds.upTo(20_000)) {
      Syntax syntax = List.of(Syntax.values()).get(seed % 4);
      String text = text(new Random(seed));
      record.reset(syntax).appendText(text);
      assertThat(terms(record.data())).as("seed %d", seed).isEqualTo(Words.standard().split(text));
      List<int[]> words = new ArrayList<>();
      Tokenizer.standard().tokenize(text, (from, to) -> words.add(new int[] {from, to}));
      StoredText stored = stored(record.data(), 0, record.size());
      assertThat(stored.notation().readable(stored.stored())).isEqualTo(text);
      for (int last = 0; last < words.size(); last++) {
        assertThat(stored.readable(last / 2, last))
            .isEqualTo(text.substring(words.get(last / 2)[0], words.get(last)[1]));
      }
    }
  }

  @Test
  void anyPieceOfAnyRecordKeepsItsTokens() throws IOException {
    AnnotatedText record = new AnnotatedText();
    for (int seed : Seeds.upTo(10_000)) {
      Random random = new Random(seed);
      record.reset(List.of(Syntax.values()).get(seed % 4));
      for (int i = random.nextInt(8); i >= 0 || record.size() == 0; i--) {
        switch (random.nextInt(5)) {
          case 0 -> record.appendMark("\"{,-:".charAt(random.nextInt(5)));
          case 1 -> record.appendMark(List.of("", "<a/>", "</a>").get(random.nextInt(3)));
          case 2 ->
              record.appendFiller(List.of("\"k\":", "<a>", "</a>", "<").get(random.nextInt(4)));
          case 3 -> record.appendToken(text(random));
          default -> record.appendText(text(random));
        }
      }
      RecordData data = record.data();
      StringBuilder whole = new StringBuilder();
      for (int first = 0, last; first < data.tokens; first = last) {
        last = first + 1 + random.nextInt(data.tokens - first);
        StoredText piece = stored(data, first, last);
        whole.append(piece.stored());
        for (int i = first; i < last; i++) {
          int from = data.tokenStarts[i];
          assertThat(piece.stored(i - first, i - first))
              .as("seed %d", seed)
              .isEqualTo(new String(data.bytes, from, data.tokenEnds[i] - from, UTF_8));
        }
      }
      assertThat(whole).hasToString(record.toString());
    }
  }

  @Test
  void nestedSpansAreAllKeptInListsThatNeverNest() {
    AnnotatedText record = new AnnotatedText();
    for (int seed : Seeds.upTo(2000)) {
      Random random = new Random(seed);
      record.reset(Syntax.PLAIN).appendText("w ".repeat(12));
      List<String> given = new ArrayList<>();
      for (int i = random.nextInt(40); i > 0; i--) {
        String name = random.nextBoolean() ? "<a>" : "<b>";
        int start = random.nextInt(12);
        int end = start + random.nextInt(12 - start);
        record.annotate(name, start, end, Value.of(i));
        given.add(name + start + "-" + end + "=" + i);
      }
      RecordData data = record.data().seal().seal();
      List<String> kept = new ArrayList<>();
      Map<String, Integer> previous = new HashMap<>();
      for (int i = 0; i < data.annotations; i++) {
        String list = data.keys[i].name;
        kept.add(
            FeatureNames.visible(list)
                + data.starts[i]
                + "-"
                + data.ends[i]
                + "="
                + data.values[i]);
        Integer before = previous.put(list, i);
        if (before != null) {
          assertThat(data.starts[i]).isGreaterThan(data.starts[before]);
          assertThat(data.ends[i]).isGreaterThan(data.ends[before]);
        }
      }
      assertThat(kept).containsExactlyInAnyOrderElementsOf(given);
    }
  }

  @Test
  void aRecordThatNestsTooDeepIsRefusedEachTime() {
    AnnotatedText record = new AnnotatedText().appendText("w");
    for (int i = 0; i <= NestedSpans.MAX_LEVELS; i++) {
      record.annotate("<a>", 0, 0);
    }
    assertThatThrownBy(record.data()::seal).hasMessageContaining("nest more than");
    assertThatThrownBy(record.data()::seal).hasMessageContaining("nest more than");
  }

  @Test
  void spansAndLinksMustLieInTheRecord() {
    AnnotatedText record = new AnnotatedText().appendText("one two");
    assertThatThrownBy(() -> record.annotate("<a>", 1, 2))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> record.link("@a", 0, 0, 2))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> record.annotate("a\0", 0, 0)).hasMessageContaining("U+0000");
  }

  @Test
  void aTokenTakesOneAddressUnderEachOfItsWords() {
    AnnotatedText record = new AnnotatedText().appendToken("E-mail").appendToken("?");
    assertThat(record.size()).isEqualTo(2);
    assertThat(terms(record.data())).containsExactly("e", "mail", "e-mail", "?");
  }

  @Test
  void aLoneSurrogateSurvivesInJson() throws IOException {
    AnnotatedText record = new AnnotatedText().reset(Syntax.JSON);
    record.appendMark('"').appendText("a\uD800b").appendMark('"');
    assertThat(stored(record.data(), 0, 4).readable(0, 3)).isEqualTo("a\uD800b");
  }

  @Test
  void wordsThatATagPartsDoNotRunTogether() {
    assertThat(Notation.MARKUP.readable("a<b>c</b>, e\u0301<i>𐐀</i>d"))
        .isEqualTo("a c, e\u0301 𐐀 d");
    assertThat(Notation.MARKUP.readable("東<b>京</b>")).isEqualTo("東京");
  }
}
