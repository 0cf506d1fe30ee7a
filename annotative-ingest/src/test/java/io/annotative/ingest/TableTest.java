package io.annotative.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Value;
import io.annotative.ingest.internal.table.Numeral;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TableTest {
  private static final String CLEAN =
      "name,city,price\nCafé,São Paulo,12.5\n\"A, \"\"b\"\"\",Rome,7\n=1+1,Oslo,-1200.25\n";

  @Test
  void aRowIsAJsonObjectWhoseKeysAreNotWords() throws IOException {
    Loaded loaded = Loaded.of("a.csv", "a \"b\",n,zip,ok\n\"x\r\ny\",-1.5,01001,TRUE\n,2,,false");
    assertThat(loaded.stored)
        .containsExactly(
            "{\"a \\\"b\\\"\":\"x\\ny\",\"n\":-1.5,\"zip\":\"01001\",\"ok\":\"TRUE\"}",
            "{\"a \\\"b\\\"\":\"\",\"n\":2,\"zip\":\"\",\"ok\":false}");
    assertThat(loaded.terms).containsExactly("x", "y", "1", "5", "01001", "true", "2", "false");
    assertThat(loaded.values(":ok:")).isEqualTo(loaded.values("ok:")).containsExactly("1", "0");
    assertThat(loaded.texts(":zip:")).containsExactly("01001", "");
  }

  @Test
  void tablesAsPeopleSaveThemReadLikeTheCleanOne() throws IOException {
    String german =
        "name;city;price\nCafé;São Paulo;12,5\n\"A, \"\"b\"\"\";Rome;7\n=1+1;Oslo;-1.200,25\n";
    for (String file :
        List.of(
            CLEAN,
            "\uFEFF" + CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r").strip(),
            CLEAN.replace("\n", "\r\r\n"),
            CLEAN.replace("\n", ",\n") + ",,,\n  \n",
            CLEAN.replace(",São", " , São").replace("name,", "name ,"),
            CLEAN.replace("-1200.25", "\"($1,200.25)\""),
            "Lunch places\n" + CLEAN,
            "Lunch, dinner, 2026\n\n" + CLEAN,
            CLEAN.replace("=1+1", "name,city,price\n=1+1"),
            "Lunch places,,\n,,\n" + CLEAN,
            "Lunch places, 2026\n\n" + CLEAN,
            "# one, two\n# three\n" + CLEAN,
            "# one\n# two, three, four\n" + CLEAN,
            "Lunch places, 2026\n" + CLEAN,
            "Report,,\nExported,2026-01-02,\nRows,3,\n,,\n" + CLEAN,
            "Exported,today\nBy,me\nRows,3\nPage,1\n\n" + CLEAN,
            german,
            "sep=;\n" + german,
            "Preise, netto\n\n" + german.replace("-1.200", "−1\u00A0200"),
            german.replace(';', '\t'),
            german.replace(';', '|'))) {
      Loaded loaded = Loaded.of("a.csv", file);
      assertThat(loaded.texts(":name:")).as(file).containsExactly("Café", "A, \"b\"", "=1+1");
      assertThat(loaded.texts(":city:")).as(file).containsExactly("São Paulo", "Rome", "Oslo");
      assertThat(loaded.values(":price:")).as(file).containsExactly("12.5", "7", "-1200.25");
    }
  }

  @Test
  void randomCellsSurviveQuoting() throws IOException {
    List<String> parts = List.of("a", "é", ",", ";", "\t", "\"", "\n", " ", "b c", "\\");
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      String delimiter = List.of(",", ";", "|").get(seed % 3);
      List<String> cells = new ArrayList<>();
      StringBuilder file = new StringBuilder(String.join(delimiter, "id", "text", "more\n"));
      for (int row = 0; row < 8; row++) {
        String cell =
            random
                .ints(random.nextInt(6), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
        cells.add(cell);
        file.append(String.join(delimiter, "r", '"' + cell.replace("\"", "\"\"") + '"', "z\n"));
      }
      assertThat(Loaded.of("a.csv", file.toString()).texts(":text:"))
          .as("seed %d", seed)
          .isEqualTo(cells);
    }
  }

  @Test
  void anAmbiguousNumberFollowsItsColumnThenItsTable() throws IOException {
    assertThat(Loaded.of("a.csv", "a;b\n1.200;1.200\n2,5;2.5").values(":a:"))
        .containsExactly("1200", "2.5");
    assertThat(Loaded.of("a.csv", "a;b\n1.200;1.200\n2,5;2.5").values(":b:"))
        .containsExactly("1.2", "2.5");
    Loaded loaded = Loaded.of("a.csv", "a;b\n1.200;0,5");
    assertThat(loaded.values(":a:")).containsExactly("1200");
    assertThat(loaded.stored).containsExactly("{\"a\":\"1.200\",\"b\":\"0,5\"}");
    assertThat(Loaded.of("a.csv", "a,b\n1.200,x").values(":a:")).containsExactly("1.2");
  }

  @Test
  void aNumberThatNothingSettlesNamesTheFlag() throws IOException {
    String file = "a;b\nx;1.200\n";
    assertThat(Loaded.refusal("a.csv", file))
        .contains("a.csv:2: ", "1.2 or 1200", "setting the decimal mark");
    assertThat(Loaded.of(Loader.standard().withDecimalMark(','), "a.csv", file).values(":b:"))
        .containsExactly("1200");
    assertThat(Loaded.refusal("a.tsv", "a\tb\n" + "x\t1.200\n".repeat(3000) + "x\t2,5\n"))
        .contains("a.tsv:3002: ", "setting the decimal mark");
  }

  @Test
  void whatOnlyLooksLikeANumberHasNoValue() {
    for (String cell :
        List.of(
            "2024-01-02",
            "31.01.2024",
            "192.168.100.200",
            "1,2,3",
            "555 1234",
            "-",
            ".",
            "1e999",
            "12 kg",
            "--1",
            "NaN",
            "$")) {
      assertThat(Numeral.of(cell)).as(cell).isNull();
    }
    assertThat(Numeral.of("12,34,567").withPoint()).isEqualTo(Value.of(1234567));
    assertThat(Numeral.of("9223372036854775807").withPoint()).isEqualTo(Value.of(Long.MAX_VALUE));
  }

  @Test
  void theShortcutForSimpleNumbersAgreesWithThePatterns() {
    Random random = new Random(3);
    int taken = 0;
    for (int i = 0; i < 50_000; i++) {
      StringBuilder cell = new StringBuilder();
      random
          .ints(1 + random.nextInt(20), 0, 14)
          .forEach(at -> cell.append("00123456789.-,".charAt(at)));
      Numeral simple = Numeral.simple(cell.toString());
      if (simple != null) {
        assertThat(simple).as("%s", cell).isEqualTo(Numeral.formatted(cell.toString()));
        taken++;
      }
    }
    assertThat(taken).isGreaterThan(5000);
  }

  @Test
  void textAmongNumbersAndTotalsArePointedOut() throws IOException {
    assertThat(Loaded.of("a.csv", "a,n\nx,1\ny,n/a\nTotal,1").notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("a.csv:3: ", "n/a"),
            note -> assertThat(note).contains("a.csv:4: ", "totals"));
  }

  @Test
  void aDoubtfulHeaderOrDelimiterNamesTheFlag() throws IOException {
    Loader loader = Loader.standard();
    String headless = "7\tseven\n8\teight\n";
    assertThat(Loaded.refusal("a.tsv", headless)).contains("a.tsv:1: ", "give the columns names");
    assertThat(Loaded.of(loader.withColumns(List.of("id", "w")), "a.tsv", headless).texts(":w:"))
        .containsExactly("seven", "eight");
    String grouped = "Who,,Sum\nfirst,last,n\nA,B,1\n";
    assertThat(Loaded.refusal("a.csv", grouped)).contains("setting the header line");
    assertThat(Loaded.of(loader.withHeaderLine(2), "a.csv", grouped).texts(":last:"))
        .containsExactly("B");
    assertThat(Loaded.refusal("a.csv", "a,b;c\nd,e;f\n")).contains("setting the delimiter");
    assertThat(Loaded.of(loader.withDelimiter(';'), "a.csv", "a,b;c\nd,e;f\n").texts(":c:"))
        .containsExactly("f");
  }

  @Test
  void unusualHeadersAreStillHeaders() throws IOException {
    assertThat(Loaded.of("a.csv", "land,2019,2020\nx,1,2\n").values(":2020:")).containsExactly("2");
    assertThat(Loaded.of("a.csv", ",n\n0,5\n1,6\n").values(":column1:")).containsExactly("0", "1");
    assertThat(Loaded.of("a.csv", "only\nx\ny;z\nw\n").texts(":only:"))
        .containsExactly("x", "y;z", "w");
    assertThat(Loaded.of("a.csv", "tags\na|b\nc|d\n").texts(":tags:"))
        .containsExactly("a|b", "c|d");
    assertThat(Loaded.of("a.tsv", "who\nA, B\nC, D\n").texts(":who:"))
        .containsExactly("A, B", "C, D");
    assertThat(Loaded.of("a.tsv", "a,b\n1,2\n").values(":b:")).containsExactly("2");
    assertThat(Loaded.of("a.csv", "a,b\n\nx,n/a\ny,1\nz,2\n").texts(":a:"))
        .containsExactly("x", "y", "z");
    assertThat(Loaded.of("a.csv", "Title\n\nname\nx\n").notes)
        .singleElement()
        .asString()
        .contains("header on line 3");
    assertThat(Loaded.of("a.csv", "a,b,c\n").summary.records()).isZero();
  }

  @Test
  void aBadRowNamesItsLineAndCanBeSkipped() throws IOException {
    for (String bad : List.of("x", "x,y,z", "\"x,y", "\"x\"y,z")) {
      String file = "a,b\n1,\"two\nlines\"\n" + bad + "\n2,\"q\"\n3,r";
      assertThat(Loaded.refusal("a.csv", file)).as(bad).startsWith("a.csv:4: ");
      Loaded loaded = Loaded.skipping("a.csv", file);
      assertThat(loaded.texts(":a:")).as(bad).containsExactly("1", "2", "3");
      assertThat(loaded.skippedLines()).containsExactly(4L);
    }
  }

  @Test
  void rowsThatAreAllTooWideDoNotTurnTheHeaderIntoATitle() {
    assertThat(Loaded.refusal("a.csv", "a,b\nx,1,5\ny,2,5\n")).startsWith("a.csv:2: ");
  }

  @Test
  void quotesBetweenTabsAreTextUnlessTheyEncloseACell() throws IOException {
    String file = "id\ttext\n1\t\"Hi\" he said\n2\t\"open\n3\tclose\"\n4\t\"two\nlines\"\n5\t\"end";
    assertThat(Loaded.of("a.tsv", file).texts(":text:"))
        .containsExactly("\"Hi\" he said", "\"open", "close\"", "two\nlines", "\"end");
  }
}
