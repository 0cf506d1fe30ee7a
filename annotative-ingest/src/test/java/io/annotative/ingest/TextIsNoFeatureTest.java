package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import io.annotative.index.RecordSink;
import io.annotative.internal.Compounds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever a text spells, it gives only words, and a document has the features of its structure.
 */
class TextIsNoFeatureTest {
  private static final List<String> PIECES =
      List.of(
          ":", "：", "<", "＜", "s", "p", ">", "@head", "=", "lemma", "words", "several", "a",
          "x.txt", "/", "-", "℀", "⑴", "\u00AD", "\u0338", "#");

  @ParameterizedTest
  @ValueSource(strings = {"txt", "json", "csv", "xml", "html", "trec", "conllu"})
  void inAnyFormat(String format) throws IOException {
    for (Words words : List.of(Words.unicode(), Words.standard())) {
      List<String> structure = features(format, "plain", words);
      for (int seed : Seeds.upTo(500)) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        random
            .ints(1 + random.nextInt(3), 0, PIECES.size())
            .forEach(i -> text.append(PIECES.get(i)));
        assertThat(features(format, text.toString(), words))
            .as("%s", text)
            .containsExactlyInAnyOrderElementsOf(structure);
      }
    }
  }

  /** Returns all that a query would take for a feature in a document with this text. */
  private static List<String> features(String format, String text, Words words) throws IOException {
    UnaryOperator<String> escaped = raw -> raw.replace("<", "&lt;");
    String document =
        switch (format) {
          case "json" -> "{\"k\": \"" + text + "\"}";
          case "csv" -> "k,l\nv," + text;
          case "xml", "html" -> "<p>" + escaped.apply(text) + "</p>";
          case "trec" -> "<DOC>" + escaped.apply(text) + "</DOC>";
          case "conllu" -> "1-2\t%s%s\n1\t%1$s%2$s\n2\tb%2$s\n".formatted(text, "\t_".repeat(8));
          default -> text;
        };
    List<String> names = new ArrayList<>();
    RecordSink sink =
        new RecordSink() {
          @Override
          public Words words() {
            return words;
          }

          @Override
          public void add(AnnotatedText record) {
            RecordData data = record.data();
            for (int i = 0; i < data.words; i++) {
              int from = data.termEnds[i];
              String term = new String(data.termBytes, from, data.termEnds[i + 1] - from, UTF_8);
              // The classic words keep a treebank's whole forms, such as "n't".
              if (words.isUnicode() ? !Words.isWord(term) : FeatureNames.hasSign(term)) {
                names.add(term);
              }
            }
            for (int i = 0; i < data.annotations; i++) {
              String name = data.keys[i].name;
              if (!Words.isWord(name) && !name.startsWith(Compounds.PREFIX)) {
                names.add(name);
              }
            }
          }
        };
    Loader.standard().load("x." + format, new ByteArrayInputStream(document.getBytes(UTF_8)), sink);
    return names;
  }
}
