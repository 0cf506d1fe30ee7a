package io.annotative.ingest.annotate;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.ingest.internal.SentenceRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SentencesTest {
  private static final Annotator SENTENCES = Annotators.sentences(Fixture.RECORDS);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Dr. Ada met Mr. Byron at 3.30 p.m. on Monday. |It rained! |Did it? |Yes.",
        "J. R. R. Tolkien lived in the U.K. for years. |He left at 5 p.m. |Then it rained.",
        "See Fig. 3 and No. 5, e.g. The Times. |I said no. |It costs $3.50.",
        "\"Stop!\" he said. |\"Why?\" |She left (at last.) |We stayed... and waited.",
        "A heading\r\n\r\n|A line\r\nthat wraps. |1. First item. |Visit example.com today.",
        "It wasn't. |Acme Inc. Chairman Lee agreed.|The end came.",
        "It costs £5 incl. VAT and excl. delivery. |Send docs, esp. Form 4, to the mgmt. Office.",
        "The concn. of the aq. soln. rose. |An elec. motor of nom. size ran. |i saw it. |it ran.",
        "See ref. 12 and Tab. 3. |Ask the ref. |She has a B.Sc. Honours degree. |We have a TV. |Bo.",
        "Am 3. Oktober kam u. a. Brot bzw. Käse, vgl. Abb. 2. |Es waren 12. |Dann ging er.",
        "Он жил на ул. Ленина, см. рис. 3. |Потом уехал.",
        "Τι κάνεις; |Καλά. |Let α; be one.",
        "یہ کتاب ہے۔ |وہ آیا؟ |ሰላም ነው። |Բարեւ։ |ရေ။ |ទឹក។ |राम गया॥ |यह किताब. |네. |좋다.",
        "「行こう。」と言った。|値は３．５だ．|本当?|はい‼ |Ok",
        "下雨了。|“真的吗？”|是的。"
      })
  void endsSentencesWhereAReaderWould(String marked) {
    String text = marked.replace("|", "");
    List<String> found = new ArrayList<>();
    for (int from = 0, to; from < text.length(); from = to) {
      to = SentenceRules.end(text, from);
      found.add(text.substring(from, to).strip());
    }
    assertThat(found).isEqualTo(Stream.of(marked.split("\\|", -1)).map(String::strip).toList());
  }

  @Test
  void splitsStringValuesAndCellsButNotKeys() throws IOException {
    try (Fixture index = new Fixture()) {
      index.add(
          "a.json", "{\"A key. Here\": [\"One \\\"n\\\".\\nNext\", \"\", 1.5], \"b\": \"Last\"}");
      index.add("a.csv", "name,note\nname,Cell one. Cell two\n");
      SENTENCES.run(index.store);
      assertThat(index.texts("<s>"))
          .containsExactly("One \"n", "Next", "Last", "name", "Cell one", "Cell two");
    }
  }

  @Test
  void endsAtBlocksAndNotAtInlineTags() throws IOException {
    try (Fixture index = new Fixture()) {
      index.add("a.html", "<h1>Title</h1><p>A <b>bold</b> &amp; fine start. More<li>Item");
      SENTENCES.run(index.store);
      assertThat(index.texts("<s>"))
          .containsExactly("Title", "A bold & fine start", "More", "Item");
    }
  }

  @Test
  void keepsTheSentencesThatAreThere() throws IOException {
    try (Fixture index = new Fixture().add("a.xml", "<t><s>One. Two.</s> Three. Four.</t>")) {
      assertThat(SENTENCES.run(index.store).spans()).isEqualTo(2);
      assertThat(SENTENCES.run(index.store).spans()).isZero();
      assertThat(index.texts("<s>")).containsExactly("One. Two", "Three", "Four");
    }
  }

  @Test
  void passagesCoverEachHitAndReplaceEarlierOnes() throws IOException {
    try (Fixture index =
        new Fixture().add("a.txt", "Aa. Bb. Cc. Dd. Ee. Ff.").add("b.txt", "Gg.")) {
      Annotators.passages(Fixture.RECORDS, 2, 3).run(index.store);
      assertThat(index.texts("<passage>")).containsExactly("Aa. Bb", "Dd. Ee", "Gg");
      SENTENCES.run(index.store);
      Annotators.passages(Fixture.RECORDS, 3, 2).run(index.store);
      assertThat(index.texts("<passage>"))
          .containsExactly("Aa. Bb. Cc", "Cc. Dd. Ee", "Ee. Ff", "Gg");
    }
  }
}
