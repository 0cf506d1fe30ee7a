package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A treebank is found and shown as it was written, in either kind of index. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class TreebankTextTest {
  @Parameter boolean lucene;
  @TempDir Path folder;
  private int made;

  /** Each line that is no comment has an id, a form and perhaps MISC, between spaces. */
  private Indexed index(String brief) {
    StringBuilder file = new StringBuilder();
    for (String line : brief.lines().toList()) {
      String[] f = (line + " _").split(" ", -1);
      file.append(
              line.isEmpty() || line.startsWith("#")
                  ? line
                  : f[0] + "\t" + f[1] + "\t_".repeat(7) + "\t" + f[2])
          .append('\n');
    }
    return Indexed.of(folder.resolve("ix" + made++), lucene, "conllu", file.toString());
  }

  @Test
  void aMultiwordTokenIsFoundByItsFormAndByItsWords() {
    Indexed ix =
        index(
            """
            1 Er
            2-3 zum
            2 zu
            3 dem
            4 Markt SpaceAfter=No
            5 .

            1 I
            2-3 don't
            2 do
            3 n't
            4-5 du
            4 de
            5 le
            6 Dem
            """);
    assertThat(ix.texts("<s>")).containsExactly("Er zum Markt.", "I don't du Dem");
    assertThat(ix.texts("zum OR du OR don")).containsExactly("zum", "don't", "du");
    assertThat(ix.texts("dem OR de")).containsExactly("dem", "de", "Dem");
    List<String> queries =
        List.of(
            "\"er zum markt\"",
            "\"zu dem markt\"",
            "don't",
            "\"I do n't du dem\"",
            "\"I don't de\"",
            "<s> = \"er zum markt\"",
            "<s> == \"I don't du Dem\"",
            "<s> = \"er zu dem markt\"");
    assertThat(ix.counts(queries)).containsOnly(1);
    if (!lucene) {
      Path copy = folder.resolve("copy");
      Run.of("export", ix.path(), "--lucene", copy).output();
      assertThat(new Indexed(copy).counts(queries)).containsOnly(1);
    }
    assertThat(Run.of("export", ix.path()).output()).isEqualTo("Er zum Markt.\nI don't du Dem\n");
    assertThat(Run.of("query", ix.path(), "de", "--context=2", "--output=csv").output())
        .contains("\"don't \",de,\" le Dem\"");
  }

  @Test
  void commentsAndMiscAreFeatures() {
    Indexed ix =
        index(
            """
            # newdoc id = d1
            # meta::genre = news
            # sent_id = s1
            # text = a  b.
            1 a CorrectSpaceAfter=No|Gloss=x
            2 b lemma=q|:
            3 .

            # speaker = Ann Lee
            1 c CorrectSpaceAfter=No
            2 d

            # meta::genre = talk
            1 e

            # newdoc
            1 f
            """);
    assertThat(ix.texts("<s>")).containsExactly("a  b.", "c d", "e", "f");
    assertThat(ix.texts("genre=news")).containsExactly("a  b.\\nc d");
    assertThat(ix.texts("genre=talk OR sent_id=s1 OR `speaker=Ann Lee`"))
        .containsExactly("a  b.", "c d", "e");
    assertThat(ix.counts(List.of("<s> IN newdoc_id=d1", "Gloss=x", "lemma=q", "misc=lemma=q", ":")))
        .containsExactly(3, 1, 0, 1, 2);
  }

  @Test
  void aPhrasePassesOverThePunctuationThatItSpells() {
    List<String> forms = List.of("a", "b", "a", "b", ",", "-", "a.");
    for (int seed : Seeds.upTo(2)) {
      Random random = new Random(seed);
      List<List<String>> documents = new ArrayList<>();
      StringBuilder file = new StringBuilder();
      for (int i = 0; i < 200; i++) {
        List<String> tokens =
            random.ints(1 + random.nextInt(9), 0, forms.size()).mapToObj(forms::get).toList();
        file.append("# newdoc\n");
        for (int at = 0; at < tokens.size(); at++) {
          file.append(at + 1).append(' ').append(tokens.get(at)).append('\n');
        }
        documents.add(tokens);
      }
      List<String> queries = new ArrayList<>();
      List<Integer> counts = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        StringBuilder phrase = new StringBuilder();
        StringBuilder regex = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left >= 0; left--) {
          String word = forms.get(random.nextInt(2));
          String gap = left == 0 ? "" : List.of("", "", ",", "-", ", -").get(random.nextInt(5));
          phrase.append(word).append(gap).append(' ');
          String mark = "([" + gap.replace(" ", "") + "] )";
          int most = gap.replace(" ", "").length();
          regex
              .append(word)
              .append(
                  gap.isEmpty()
                      ? "\\.? "
                      : "(\\. " + mark + "{0," + most + "}| " + mark + "{1," + most + "})");
        }
        queries.add('"' + phrase.toString() + '"');
        counts.add(documents.stream().mapToInt(tokens -> runs(tokens, regex.toString())).sum());
      }
      assertThat(index(file.toString()).counts(queries)).as("seed %d", seed).isEqualTo(counts);
    }
  }

  private static int runs(List<String> tokens, String regex) {
    Pattern pattern = Pattern.compile(regex);
    int runs = 0;
    for (int from = 0; from < tokens.size(); from++) {
      runs +=
          pattern.matcher(String.join(" ", tokens.subList(from, tokens.size())) + " ").lookingAt()
              ? 1
              : 0;
    }
    return runs;
  }

  @Test
  void plainTextBesideATreebankIgnoresAPhrasesPunctuation() {
    Indexed ix = index("1 Well\n2 ，\n3 I\n\n1 Well\n2 I");
    Run.withInput("Well; I", "add", ix.path(), "-", "--format=text", "--again").output();
    assertThat(ix.texts("\"Well, I\"")).containsExactly("Well ， I", "Well; I");
  }
}
