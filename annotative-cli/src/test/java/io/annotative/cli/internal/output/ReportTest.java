package io.annotative.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Value;
import io.annotative.cli.internal.output.Column.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final List<Column> TEXT = List.of(Column.text("text"));
  private static final List<Column> IN_CONTEXT =
      List.of(
          Column.number("n"),
          new Column("before", Kind.BEFORE),
          new Column("text", Kind.KEYWORD),
          new Column("after", Kind.AFTER));

  @Test
  void aTableAlignsWideAndCombiningCharacters() throws IOException {
    List<Column> columns = List.of(Column.text("city"), Column.number("people"));
    assertThat(
            print(
                Style.TABLE,
                0,
                columns,
                List.of(List.of("東京都", Value.of(1.4e7)), List.of("Zu\u0308rich", Value.of(42L)))))
        .isEqualTo("city      people\n東京都  14000000\nZu\u0308rich        42\n");
  }

  @Test
  void keywordsLineUpAndTheirContextIsCutAtItsFarEnds() throws IOException {
    assertThat(
            print(
                Style.TABLE,
                30,
                IN_CONTEXT,
                List.of(
                    List.of(Value.of(1L), "a long way before the ", "hit", " and a long way after"),
                    List.of(Value.of(2L), "one\n  ", "hit", "."))))
        .isEqualTo(
            """
            n             text
            1  …efore the «hit» and a lon…
            2         one «hit».
            """);
  }

  @Test
  void noLineIsWiderThanTheTerminal() throws IOException {
    Random random = new Random(1);
    int[] alphabet = "ab 東😀\u0301\n\u001b".codePoints().toArray();
    Supplier<String> text =
        () -> {
          int[] drawn = random.ints(random.nextInt(90), 0, 8).map(i -> alphabet[i]).toArray();
          return new String(drawn, 0, drawn.length);
        };
    for (int count : List.of(1, 30, 1500)) {
      for (int width = 25; width < 200; width += 29) {
        List<List<Object>> rows = new ArrayList<>();
        for (long i = 0; i < count; i++) {
          rows.add(List.of(Value.of(i), text.get(), text.get(), text.get()));
        }
        List<String> lines = print(Style.TABLE, width, IN_CONTEXT, rows).lines().toList();
        assertThat(lines).hasSize(count + 1);
        assertThat(lines.stream().mapToInt(DisplayWidths::of).max().orElseThrow())
            .isLessThanOrEqualTo(width);
      }
    }
  }

  @Test
  void aValueThatFirstAppearsLateIsStillShown() throws IOException {
    List<List<Object>> rows = new ArrayList<>(Collections.nCopies(2000, List.of(Value.NONE)));
    rows.add(List.of(Value.of(77L)));
    assertThat(print(Style.TABLE, 80, List.of(new Column("value", Kind.OPTIONAL_NUMBER)), rows))
        .endsWith("77\n");
  }

  @Test
  void noStyleLetsTextSteerTheTerminal() throws IOException {
    for (Style style : Style.values()) {
      assertThat(print(style, 0, TEXT, List.of(List.of("a\u001b[2J\u009b\u202e\ud800😀"))))
          .containsIgnoringCase("a\\u001b[2J\\u009b\\u202e\\ud800😀");
    }
  }

  @Test
  void csvQuotesCellsAndDisarmsFormulasButNotNumbers() throws IOException {
    List<List<Object>> rows =
        Stream.of("=1+1", "@SUM(A1)", " -2+3", "\tx", "-120.5", "a,\"b\"\nc")
            .map(List::<Object>of)
            .toList();
    assertThat(print(Style.CSV, 0, List.of(Column.text("=head")), rows))
        .isEqualTo("'=head\n'=1+1\n'@SUM(A1)\n' -2+3\n'\tx\n-120.5\n\"a,\"\"b\"\"\nc\"\n");
  }

  @Test
  void selectionsAreArraysInJsonAndCombinationsInCsv() throws IOException {
    List<Column> columns = new ArrayList<>(List.of(Column.number("n")));
    Stream.of("a", "b", "c").forEach(name -> columns.add(new Column(name, Kind.SELECTION)));
    List<List<Object>> rows =
        List.of(List.of(Value.of(7L), List.of("1", "2"), List.of(), List.of("x", "y")));
    assertThat(print(Style.CSV, 0, columns, rows))
        .isEqualTo("n,a,b,c\n7,1,,x\n7,1,,y\n7,2,,x\n7,2,,y\n");
    assertThat(print(Style.JSONL, 0, columns, rows))
        .isEqualTo("{\"n\":7,\"select\":{\"a\":[\"1\",\"2\"],\"b\":[],\"c\":[\"x\",\"y\"]}}\n");
  }

  private static String print(Style style, int width, List<Column> columns, List<List<Object>> rows)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, out);
    Report report = Report.open(style, columns, terminal, width);
    for (List<Object> row : rows) {
      report.row(row);
    }
    report.flush();
    terminal.flush();
    return out.toString(UTF_8);
  }
}
