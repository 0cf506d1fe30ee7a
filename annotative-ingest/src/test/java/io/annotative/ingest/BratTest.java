package io.annotative.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.StoreOptions;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void statementsBecomeLinksAndFeatures() throws IOException {
    String text = "Ada, the king's son and Bo met in Rome.";
    String spans =
        """
        R1\tKnows Arg1:T1 Arg2:T3\t
        R2\tKnows Arg2:T4 Arg1:T1
        R3\tKnows Arg1:T1 Arg2:T4
        T1\tPER 0 3\tAda
        T2\tPER 5 13\tthe king
        T3\tPER 5 19\tthe king's son
        T4\tPER 24 26\tBo
        T5\tMeet 27 30\tmet
        T6\tLOC 34 38\tRome
        E1\tMeet:T5 Who:T1 Who2:T4 Where:T6\s
        R4\tCause Arg1:T2 Arg2:E1
        A1\tNegated E1
        A2\tAge T1 36
        M1\tSure R1 no
        N1\tReference T6 Wikidata:Q220\tRome, Italy
        *\tSame T1 T2
        *\tSame T4 T2
        #1\tAnnotatorNotes T99\tanything
        """;
    Files.writeString(directory.resolve("x.txt"), text);
    Files.writeString(directory.resolve("x.ann"), spans);
    try (Store store = Store.open(new ByteBuffersDirectory(), StoreOptions.standard())) {
      try (Transaction transaction = store.begin()) {
        transaction.append("Other text comes first.");
        Loader.standard().load(directory.resolve("x.ann"), transaction);
        transaction.commit();
      }
      assertThat(texts(store, "@Knows")).containsExactly("Ada", "Ada");
      assertThat(texts(store, "<PER> CONTAINING (@ @Knows)"))
          .containsExactly("the king's son", "Bo");
      assertThat(texts(store, "@Knows TO bo")).containsExactly("Ada");
      assertThat(texts(store, "@Knows TO son")).isEmpty();
      assertThat(texts(store, "(@ (@Who IN <Meet@Negated=true>))")).containsExactly("Ada", "Bo");
      assertThat(texts(store, "(@ @Who2)")).containsExactly("Bo");
      assertThat(texts(store, "@Where TO <LOC@Reference=Wikidata:Q220>")).containsExactly("met");
      assertThat(texts(store, "@Cause TO <Meet>")).containsExactly("the king");
      assertThat(texts(store, "<PER@Age=*> > 30")).containsExactly("Ada");
      assertThat(texts(store, "<PER> CONTAINING (@ @Knows@Sure=no)"))
          .containsExactly("the king's son");
      assertThat(texts(store, "@Same TO bo")).containsExactly("Ada", "the king");
    }
  }

  private static List<String> texts(Store store, String query) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Snapshot snapshot = store.snapshot()) {
      for (Annotation hit : snapshot.hits(Expr.parse(query)).toList()) {
        texts.add(snapshot.translate(hit.start(), hit.end()));
      }
    }
    return texts;
  }

  @ParameterizedTest
  @CsvSource({
    "R9 Of Arg1:T1 Arg2:T8, 'R9 refers to \"T8\", which the file does not define'",
    "E9 Go:E9, leads to no span",
    "R1 Of Arg1:R1 Arg2:T1, more than once",
    "R9 Of Arg1:T1, not a brat annotation",
    "A9 Odd, not a brat annotation"
  })
  void aBrokenStatementIsAnErrorButKeepsNoDirectoryOut(String line, String cause)
      throws IOException {
    assertThatThrownBy(() -> load(Loader.standard(), TEXT, SPANS + line))
        .hasMessageContainingAll("x.ann:7: ", cause);
    assertThat(load(Loader.standard().withSkipBad(true), TEXT, SPANS + line).skippedLines())
        .containsExactly(7L);
    byte[] tar = LoaderTest.tar("x.ann", SPANS + line, "x.txt", TEXT);
    for (Loaded all :
        List.of(
            Loaded.of(Loader.standard(), directory), Loaded.of(Loader.standard(), "a.tar", tar))) {
      assertThat(all.texts("@SonOf")).containsExactly("the king's son");
      assertThat(all.notes).singleElement().asString().contains("x.ann:7: ", cause);
    }
  }

  @Test
  void noNamePassesForAnotherFeature() throws IOException {
    String spans = "T1\t: 0 1\ta\nR1\t: Arg1:T1 Arg2:T1\nA1\twords T1 several\nE1\t::T1 ::T1\n";
    Loaded loaded = load(Loader.standard(), "a b", spans);
    assertThat(loaded.spans.stream().map(Loaded.Span::feature).filter(f -> !f.contains("x.")))
        .containsExactlyInAnyOrder(":", "<:>", "@:", "<:@words=several>");
    assertThat(loaded.texts(":")).containsExactly("a b");
  }

  @Test
  void tooManyLinksDoNotCostTheText() throws IOException {
    StringBuilder spans = new StringBuilder();
    for (int i = 0; i < 1100; i++) {
      spans.append("T" + i + "\tX " + 2 * i + " " + (2 * i + 1) + "\ta\n");
      spans.append("R" + i + "\tTo Arg1:T0 Arg2:T" + i + "\n*\tSame T" + i + " T0\n");
    }
    Loaded loaded = load(Loader.standard().withSkipBad(true), "a ".repeat(1100), spans.toString());
    assertThat(loaded.skipped).singleElement().asString().contains("@To", "1024");
    assertThat(loaded.values("@Same")).hasSize(1100).containsOnly("0");
    assertThat(loaded.notes).singleElement().asString().contains("100 members");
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
