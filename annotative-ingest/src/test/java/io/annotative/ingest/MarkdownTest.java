package io.annotative.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarkdownTest {
  private static final String GUIDE =
      """
      ---
      title: Front matter
      ---
      # Café 𝒜 times

      Boats leave *every* hour from `pier two`, says [the board](http://example.org/board).

      Second heading
      --------------

      1. First stop
      2. Second stop
         - Inner stop

      > Quoted **strong**ly

      ```sh extra
      book north
      # no heading
      ```

      | Berth | Fee |
      |---|---|
      | North pier | 12 |
      """;

  @Test
  void elementsLieOverTheirWordsHoweverTheFileWasSaved() throws IOException {
    for (String file :
        List.of(GUIDE, "\uFEFF" + GUIDE.replace("\n", "\r\n"), GUIDE.replace('\n', '\r'))) {
      Loaded loaded = Loaded.of("GUIDE.MD", file);
      assertThat(loaded.texts("<h1>")).containsExactly("Café 𝒜 times");
      assertThat(loaded.texts("<h2>")).containsExactly("Second heading");
      assertThat(loaded.texts("<em>")).containsExactly("every");
      assertThat(loaded.texts("<strong>")).containsExactly("strong");
      assertThat(loaded.texts("<a@href=http://example.org/board>")).containsExactly("the board");
      assertThat(loaded.texts("<p>")).hasSize(2);
      assertThat(loaded.texts("<li>")).hasSize(3).contains("First stop", "Inner stop");
      assertThat(loaded.texts("<code>")).hasSize(2).first().isEqualTo("pier two");
      assertThat(loaded.texts("<code@class=language-sh>").get(0))
          .startsWith("book")
          .endsWith("heading");
      assertThat(loaded.texts("<th>")).containsExactly("Berth", "Fee");
      assertThat(loaded.texts("<td>")).containsExactly("North pier", "12");
    }
  }

  @Test
  void theTextAndItsAddressesAreThoseOfPlainText() throws IOException {
    Loaded markdown = Loaded.of("a.md", GUIDE);
    Loaded text = Loaded.of(Loader.standard().withFormat(Format.TEXT), "a.md", GUIDE);
    assertThat(markdown.stored).containsExactly(GUIDE);
    assertThat(markdown.terms).isEqualTo(text.terms);
    assertThat(markdown.spans).containsAll(text.spans);
    assertThat(text.texts("<h1>")).isEmpty();
  }

  @Test
  void anyTextLoads() throws IOException {
    String table = "a|".repeat(3000) + "\n" + "-|".repeat(3000) + "\n" + "x|\n".repeat(3000);
    for (String file :
        List.of(
            ">".repeat(50_000) + " a",
            "*a ".repeat(20_000) + "b* ".repeat(20_000),
            "[".repeat(50_000) + "a",
            table)) {
      assertThat(Loaded.of("a.md", file).stored).containsExactly(file);
    }
  }
}
