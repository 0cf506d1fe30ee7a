package io.annotative.ingest.annotate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Value;
import io.annotative.query.Expr;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextAnnotatorTest {
  /** Words that could be taken for the letters of an escape, an entity, a tag or a column. */
  private static final List<String> WORDS = List.of("n", "t", "u0001", "amp", "lt", "b", "é", "𝒜");

  private static final List<String> GAPS =
      List.of(" ", "\n", "\t", "\\", "\"", "\" \"", "&", "<", ", ", "😀", ":", "\\\n");

  private static String randomText(Random random) {
    StringBuilder text = new StringBuilder();
    for (int words = random.nextInt(5); words >= 0; words--) {
      text.append(GAPS.get(random.nextInt(GAPS.size())));
      text.append(WORDS.get(random.nextInt(WORDS.size()))).append(" ".repeat(random.nextInt(2)));
      text.append(GAPS.get(random.nextInt(GAPS.size()))).append("Target");
    }
    return text + GAPS.get(random.nextInt(GAPS.size()));
  }

  private static String json(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\t", "\\t") + '"';
  }

  private static String xml(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @Test
  void offsetsLandOnTheWordsThatTheyCoverInEverySyntax() throws IOException {
    Random random = new Random(7);
    try (Fixture index = new Fixture()) {
      for (int i = 0; i < 40; i++) {
        String a = randomText(random);
        String b = randomText(random);
        index.add("t.txt", a);
        index.add("t.json", "{\"n\":%s,\"b\":[%s,\"\",-1]}".formatted(json(a), json(b)));
        index.add("t.xml", "<b t='n'>%s<b/><lt>%s</lt>n</b>".formatted(xml(a), xml(b)));
        index.add("t.csv", "b,n\nb,\"%s\"\n".formatted(a.replace("\"", "\"\"")));
      }
      index.erase("amp");
      TextAnnotator targets =
          (text, spans) -> {
            for (int at = -1; (at = text.indexOf("Target", at + 1)) >= 0; ) {
              spans.add("<found>", at + 1, at + 3);
            }
          };
      for (String in : List.of(":", ":n:", ":b:", ":b:[]:", "<lt>", "<b>", "target THEN target")) {
        try (Transaction transaction = index.store.begin()) {
          transaction.delete("<found>");
          Annotators.text(Expr.parse(in), targets).annotate(transaction);
          transaction.commit();
        }
        assertThat(index.hits("<found>"))
            .as(in)
            .isNotEmpty()
            .isEqualTo(index.hits("target IN (" + in + ")"));
      }
    }
  }

  @Test
  void anEscapesLetterAndAColumnsNameAreNoWords() throws IOException {
    try (Fixture index = new Fixture().add("a.csv", "id,n\n1,\"a\nn\"\n")) {
      Annotator.Outcome outcome =
          Annotators.text(
                  Fixture.RECORDS,
                  (text, spans) -> {
                    for (int at = -1; (at = text.indexOf('n', at + 1)) >= 0; ) {
                      spans.add("<n>", at, at + 1, Value.of(at));
                    }
                  })
              .run(index.store);
      assertThat(index.texts(":")).containsExactly("{\"id\":1,\"n\":\"a\\nn\"}");
      assertThat(index.texts("<n> = 16")).containsExactly("n");
      assertThat(outcome.spans()).isEqualTo(1);
      assertThat(outcome.notes()).singleElement().asString().contains("no word: 2");
    }
  }

  @Test
  void aFailureAddsNothing() throws IOException {
    TextAnnotator overruns =
        (text, spans) -> {
          spans.add("<x>", 0, 1);
          spans.add("<x>", 0, text.length() + 1);
        };
    try (Fixture index = new Fixture().add("a.txt", "some words")) {
      assertThatThrownBy(() -> Annotators.text(Fixture.RECORDS, overruns).run(index.store))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThat(index.hits("<x>")).isEmpty();
    }
  }
}
