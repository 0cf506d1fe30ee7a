package io.annotative.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BratTest {
  private static final String TEXT = "𝄞 Café\nthe king's son\n";
  private static final String SPANS =
      """
      T1\tPER 7 21\tthe king's son
      T2\tPER 7 15\tthe king
      T3\tPER 7 15\tthe king
      T4\tLOC 3 5\taf
      R1\tSonOf Arg1:T1 Arg2:T2
      T5\tX 7 10;18 21\tthe son
      """;

  @TempDir Path directory;

  private Loaded load(Loader loader, String text, String spans) throws IOException {
    Path words = Files.writeString(directory.resolve("x.txt"), text);
    return Loaded.of(loader, words, Files.writeString(directory.resolve("x.ann"), spans));
  }

  @Test
  void spansCoverTheWordsTheyTouchAndAllAreKept() throws IOException {
    Loaded loaded = load(Loader.standard(), TEXT, SPANS);
    assertThat(loaded.stored).containsExactly(TEXT);
    assertThat(loaded.texts("<PER>")).containsExactly("the king", "the king", "the king's son");
    assertThat(loaded.texts("<LOC>")).containsExactly("Café");
    assertThat(loaded.texts("<X>")).containsExactly("the king's son");
    assertThat(loaded.sources).singleElement().asString().endsWith("x.ann");
    assertThat(Loaded.of(Loader.standard(), directory).texts("<PER>")).hasSize(3);
  }

  @Test
  void offsetsSurviveSavingTheTextAgain() throws IOException {
    for (String text :
        List.of("\uFEFF" + TEXT.replace("\n", "\r\n"), TEXT.replace("é", "e\u0301"))) {
      assertThat(load(Loader.standard(), text, SPANS).texts("<PER>"))
          .containsExactly("the king", "the king", "the king's son");
    }
  }

  @Test
  void offsetsThatMissTheirTextAreRefused() throws IOException {
    for (String bad : List.of("T9\tPER 0 3\tson\n", "T9\tPER 90 93\tson\n", "T9\tPER x\n")) {
      assertThatThrownBy(() -> load(Loader.standard(), TEXT, SPANS + bad))
          .hasMessageContaining("x.ann:7: ");
      assertThat(load(Loader.standard().withSkipBad(true), TEXT, SPANS + bad).texts("<PER>"))
          .hasSize(3);
    }
    assertThat(Loaded.refusal("y.ann", SPANS)).contains(".txt");
  }
}
