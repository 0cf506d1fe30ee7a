package io.annotative.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.ingest.internal.io.Source;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkupTest {
  @Test
  void elementsAndAttributesSpanTheirWords() throws IOException {
    Loaded loaded =
        Loaded.of(
            "a.xml",
            "\n<?xml version='1.0'?><t:a xmlns:t='u' xml:id='x>y'>caf&#233; &amp; cr<!-- c -->ème"
                + "<b k='v'>in<![CDATA[side <]]>it</b>after<c/><c>!</c></t:a>");
    assertThat(loaded.terms).containsExactly("café", "crème", "inside", "it", "after");
    assertThat(loaded.texts("<b@k=v>"))
        .isEqualTo(loaded.texts("<b>"))
        .containsExactly("inside <it");
    assertThat(loaded.texts("<a@id=x>y>")).isEqualTo(loaded.texts("<a@xml:id=x>y>")).hasSize(1);
    assertThat(loaded.spans("<c>")).extracting(Loaded.Span::start).containsExactly(5, 6);
    assertThat(Loaded.of("a.xml", loaded.stored.get(0)).spans).isEqualTo(loaded.spans);
  }

  @Test
  void everyElementOfARandomTreeIsKeptWithItsWords() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      StringBuilder xml = new StringBuilder("<DOC>");
      List<List<String>> expected = new ArrayList<>();
      tree(new Random(seed), 5, xml, expected);
      xml.append("</DOC>");
      for (String name : List.of("a.xml", "a.html", "a.trec")) {
        assertThat(
                Loaded.of(name, xml.toString()).texts("<div>").stream()
                    .map(Words.standard()::split))
            .as("%s, seed %d", name, seed)
            .isEqualTo(expected);
      }
    }
  }

  private static List<String> tree(
      Random random, int depth, StringBuilder xml, List<List<String>> all) {
    List<String> words = new ArrayList<>();
    xml.append("<div>");
    for (int i = random.nextInt(4); i > 0; i--) {
      if (depth > 0 && random.nextBoolean()) {
        words.addAll(tree(random, depth - 1, xml, all));
      } else {
        words.add(List.of("w", "é", "東", "7").get(random.nextInt(4)));
        xml.append(words.get(words.size() - 1)).append(i > 1 ? " " : "");
      }
    }
    xml.append("</div>");
    all.add(words);
    return words;
  }

  @Test
  void nothingOutsideTheFileIsRead(@TempDir Path directory) throws IOException {
    String dtd =
        Files.writeString(directory.resolve("a.dtd"), "<!ENTITY e 'outside'>").toUri().toString();
    String text = Files.writeString(directory.resolve("b.txt"), "outside").toUri().toString();
    String external = "<!DOCTYPE a SYSTEM '" + dtd + "'>";
    assertThat(Loaded.of("a.xml", external + "<a>caf&eacute;</a>").terms).containsExactly("café");
    assertThat(Loaded.refusal("a.xml", external + "<a>&e;</a>")).contains("\"e\"");
    assertThat(
            Loaded.refusal(
                "a.xml", "<!DOCTYPE a [<!ENTITY % p SYSTEM '" + dtd + "'>%p;]><a>&e;</a>"))
        .contains("\"e\"");
    assertThat(
            Loaded.refusal("a.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM '" + text + "'>]>\n<a>&e;</a>"))
        .contains("a.xml:2: ", "never read");
  }

  @Test
  void entityExpansionIsBoundedByTheSizeOfTheFile() throws IOException {
    for (String seed : List.of("", "ha", "x ".repeat(50_000))) {
      StringBuilder dtd = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 '" + seed + "'>");
      for (int i = 1; i < 10; i++) {
        dtd.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
      }
      assertThat(Loaded.refusal("a.xml", dtd + "]><a>&e9;</a>")).contains("limit");
      assertThat(Loaded.refusal("a.xml", dtd + "]><a b='&e9;'/>")).contains("limit");
    }
    String many = "<!DOCTYPE a [<!ENTITY u 'ü'>]><a>" + "f&u;r ".repeat(150_000) + "</a>";
    assertThat(Loaded.of("a.xml", many).terms).hasSize(150_000).containsOnly("für");
  }

  @Test
  void badXmlNamesItsLine() throws IOException {
    assertThat(Loaded.refusal("a.xml", "\n<a>\n<b></a>"))
        .startsWith("a.xml:3: not well-formed XML");
    assertThat(Loaded.refusal("a.xml", "<a>\ncut")).startsWith("a.xml:2: ");
    assertThat(Loaded.refusal("a.xml", "<DOC/><DOC/>")).contains("format to trec");
    assertThat(Loaded.refusal("a.xml", "<a>".repeat(Source.MAX_DEPTH + 1)))
        .contains("limit of 1000");
    assertThat(Loaded.of("a.xml", "<a>".repeat(1000) + "</a>".repeat(1000)).spans("<a>"))
        .hasSize(1000);
  }

  @Test
  void htmlReadsAsInABrowser() throws IOException {
    Loaded loaded =
        Loaded.of("a.html", "<TITLE>T</TITLE><script>a<b</script><P class=x>one&nbsp;two<p>1 < 2");
    assertThat(loaded.texts("<p>")).containsExactly("one\u00A0two", "1 < 2");
    assertThat(loaded.texts("<p@class=x>")).hasSize(1);
    assertThat(loaded.terms).containsExactly("t", "one", "two", "1", "2");
  }

  @Test
  void sgmlNeedNotBeWellFormed() throws IOException {
    Loaded loaded =
        Loaded.of(
            "a.trec",
            """
            <DOC><DOCNO> A-1 </DOCNO>
            <TEXT>AT&T a<b well&hyph;known<!-- PJG 1 --> <F P=105>x</f></X>
            <P>one<P>two</TEXT>
            <DOC id="2">unclosed
            <DOC></DOC>
            """);
    assertThat(loaded.texts("<DOC>")).hasSize(3);
    assertThat(loaded.texts("<DOCNO>")).containsExactly("A-1");
    assertThat(loaded.texts("<TEXT>").get(0)).startsWith("AT&T a<b well-known x");
    assertThat(loaded.texts("<F@P=105>")).containsExactly("x");
    assertThat(loaded.texts("<P>")).containsExactly("one", "two");
    assertThat(loaded.texts("<DOC@id=2>")).containsExactly("unclosed");
    assertThat(Loaded.of("a.trec", "<DOC>" + "<P>x".repeat(5000) + "</DOC>").texts("<P>"))
        .hasSize(5000);
    assertThat(Loaded.refusal("a.trec", "<top>x</top>")).contains("no <DOC>");
  }
}
