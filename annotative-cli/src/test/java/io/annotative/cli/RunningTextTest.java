package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Seeds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Markup hides no word and no phrase, in either kind of index. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class RunningTextTest {
  @Parameter boolean lucene;
  @TempDir Path folder;
  private int made;

  private Indexed index(String format, String text, String... flags) {
    return Indexed.of(folder.resolve("ix" + made++), lucene, format, text, flags);
  }

  @Test
  void aStyleCoversTheWordsThatItTouches() {
    Indexed ix =
        index(
            "html",
            "<p>CO<sub>2</sub> and <b>W</b>a<wbr>ter, <i>very cold</i>ly パ<b>ン</b> <del>old</del><ins>new</ins>");
    assertThat(ix.texts("<p>")).containsExactly("CO2 and Water, very coldly パン old new");
    assertThat(ix.texts("<sub> OR <wbr> OR <i>")).containsExactly("CO2", "Water", "very coldly");
    assertThat(ix.texts("<b>")).containsExactly("Water", "ン");
    assertThat(ix.count("<sub> == \"CO2\"")).isOne();
  }

  @Test
  void anEmptyElementLiesOnTheNextWordOfItsParentOrElseTheLast() {
    Indexed ix =
        index(
            "html",
            "<p><a name=x></a>one<br><br>two <a><img></a></p><table><tr><td><td>three</table>");
    assertThat(ix.texts("<br>")).containsExactly("two", "two");
    assertThat(ix.texts("<img>")).containsExactly("two");
    assertThat(ix.texts("<a>")).containsExactly("one", "two");
    assertThat(ix.texts("<td>")).containsExactly("", "three");
    assertThat(ix.count("\"one two\"")).isOne();
  }

  @Test
  void thousandsOfBreaksInARowAreAllKept() {
    assertThat(index("html", "a" + "<br>".repeat(3000) + "b").count("<br>")).isEqualTo(3000);
  }

  @Test
  void teiBreaksKeepWordsAndLinesTogether() {
    Indexed ix =
        index(
            "xml",
            """
            <text><l>a fel-
              <pb n="2"/> <lb break="no"/>
              low of</l><pb/><l><hi>in</hi><hi>finite</hi> jest</l>
            <row><b>left</b><b>right</b><cell/></row></text>""");
    assertThat(ix.count("\"a fellow of infinite jest left right\"")).isOne();
    assertThat(ix.texts("<pb>")).containsExactly("fel\u00ADlow", "infinite");
    assertThat(ix.texts("<cell>")).containsExactly("");
  }

  @Test
  void attributesHaveTheirItemsAndNumbers() {
    Indexed ix =
        index(
            "xml",
            """
            <!DOCTYPE a [<!ATTLIST sp to IDREFS #IMPLIED>]>
            <a><sp who="#ann #bob" n="12" to="x y" title="two words">hi</sp>
            <m:sp xmlns:m="urn:m" who="#bob" n="2.5" x="#a  #b">ho</m:sp><sp n="3a">hu</sp></a>""");
    assertThat(
            ix.counts(
                List.of(
                    "<sp@who=#bob>",
                    "<sp@who=#ann>",
                    "`<sp@who=#ann #bob>`",
                    "<sp@to=y>",
                    "<sp@x=#b>",
                    "<sp@title=two>")))
        .containsExactly(2, 1, 1, 1, 1, 0);
    assertThat(
            ix.counts(List.of("<sp@n=*> > 2", "<sp@n=*> > 3", "<m:sp>", "<m:sp@who=#bob>", "<sp>")))
        .containsExactly(2, 1, 1, 1, 3);
  }

  @Test
  void anIndexKeepsItsRules() {
    Indexed ix = index("html", "<p>CO<sub>2</sub> a<br>b Straße", "--words=classic");
    Run.withInput("<p>CO<sub>2</sub> a<br>b", "add", ix.path(), "-", "--format=html", "--again")
        .output();
    assertThat(ix.counts(List.of("co2", "\"co 2\"", "\"a b\"", "strasse")))
        .containsExactly(0, 2, 0, 0);
    assertThat(Run.of("info", ix.path(), "--output=jsonl").output())
        .contains("\"words\":\"classic\"");
    Run.withInput("x", "add", ix.path(), "-", "--again", "--fold-accents")
        .failsWith(2, "has the words classic, not unicode-without-accents");

    Indexed folded = index("text", "Zürich", "--fold-accents");
    Run.withInput("ZURICH", "add", folded.path(), "-", "--format=text", "--again").output();
    assertThat(folded.counts(List.of("zürich", "zür*", "z?r*ch"))).containsExactly(2, 2, 2);
  }

  @Test
  void whatCanMatchNothingDrawsAWarning() {
    Indexed ix = index("text", "パンを買う, now");
    assertThat(Run.of("query", ix.path(), "パン*").err()).contains("パン* stands for single words");
    assertThat(Run.of("query", ix.path(), "パ?を").err()).contains("stands for single words");
    assertThat(Run.of("query", ix.path(), "\",\"").err()).contains("has no words");
    assertThat(Run.of("query", ix.path(), "x* OR n?w OR /a|b/ OR パン").err())
        .doesNotContain("words");
  }

  @Test
  void stylesAndBreaksChangeNeitherWordsNorText() {
    for (int seed : Seeds.upTo(3)) {
      Random random = new Random(seed);
      StringBuilder html = new StringBuilder();
      List<String> paragraphs = new ArrayList<>();
      // So many that some are written before the others are read.
      for (int i = 0; i < 900; i++) {
        StringBuilder plain = new StringBuilder("x");
        html.append("<p>x");
        content(random, 0, html, plain);
        html.append("x</p>");
        paragraphs.add(plain.append('x').toString());
      }
      Indexed ix = index("html", html.toString());
      assertThat(ix.texts("<p>")).as("seed %d", seed).isEqualTo(paragraphs);
      List<String> some =
          paragraphs.subList(0, 100).stream()
              .map(text -> "<p> CONTAINING \"" + text + "\" == \"" + text + "\"")
              .toList();
      assertThat(ix.counts(some)).as("seed %d", seed).allMatch(count -> count > 0);
      for (String name : List.of("b", "br", "wbr")) {
        assertThat(ix.count("<" + name + "> IN <p>"))
            .isEqualTo(html.toString().split("<" + name + ">", -1).length - 1);
      }
    }
  }

  private static void content(Random random, int depth, StringBuilder html, StringBuilder plain) {
    for (int left = random.nextInt(5); left > 0; left--) {
      switch (random.nextInt(depth < 3 ? 7 : 6)) {
        case 0 -> {
          html.append("a<br>é");
          plain.append("a é");
        }
        case 1 -> html.append("<wbr>");
        case 6 -> {
          content(random, depth + 1, html.append("<b>"), plain);
          html.append("</b>");
        }
        default -> {
          String text =
              List.of("a", "É", "1", " ", ", ", "パ", "東", "&", "\u00AD").get(random.nextInt(9));
          html.append(text.replace("&", "&amp;"));
          plain.append(text);
        }
      }
    }
  }
}
