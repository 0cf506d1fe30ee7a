package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a file, loading it soon ends in sound records or in a message. */
class LoaderFuzzTest {
  private static final Loader SKIPPING = Loader.standard().withSkipBad(true);
  private static final String BRAT_TEXT = "Zoë met 𝒜da in New\r\nYork.";
  private static final String BRAT_SPANS =
      "T1\tPER 0 3\tZoë\nT2\tPER 8 11\t𝒜da\nT3\tLOC 15 18;20 24\tNew York\nR1\tMet Arg1:T1 Arg2:T2\n";

  private static final Map<String, String> SAMPLES =
      Map.of(
          "json",
          "[{\"a\": [1, -2.5e3, {\"b\": null}], \"é\": \"x\\n\\u00e9\\ud835\\udc9c 東京\"},\n {\"\": [[]]}]",
          "jsonl",
          "{\"id\": 9007199254740993, \"t\": \"Call me\", \"ok\": true}\n[1, \"two\"]\n{\"id\": {}}\n",
          "csv",
          "Prices\n\nname,price,note\nTea,\"1,200.5\",\"say \"\"hi\"\"\nagain\"\nCafé,(3),5%\nJam,€4,\n",
          "tsv",
          "id\ttext\tn\r\n1\t\"Half quoted\t1,5\r\n2\tplain\t2\r\n3\t\"a\tb\"\t-7\r\n",
          "xml",
          "<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE a [<!ENTITY e 'é &amp; f'>]>\n"
              + "<a x:y='1'><b>one <b>&e;</b></b><!-- c --><br/><![CDATA[<two>]]>&#x1D49C;&nbsp;</a>",
          "html",
          "<!doctype html><meta charset=utf-8><p class=a>One <b>two<i>é</b></i><table><td>x<script>y",
          "trec",
          """
          <DOC>
          <DOCNO> d1 </DOCNO><TEXT a=1 b='2'>a<b &hyph; <P>one<P>two<!-- c --></TEXT>
          </DOC>
          <DOC><DOCNO>d2</DOCNO><![CDATA[x]]>&#233;<BR/></DOC>
          """,
          "conllu",
          """
          # newdoc
          1-2\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
          1\tdo\tdo\tAUX\tVB\tCase=Acc,Dat\t0\troot\t_\t_
          2\tn't\tnot\tPART\tRB\t_\t1\tadvmod\t_\tSpaceAfter=No

          1\t北京\t_\t_\t_\t_\t0\troot\t_\t_
          """,
          "md",
          "---\na: b\n---\n# Café\n\n> 1. *one* [𝒜](x) `two`\n\n```sh\n東京\n```\n\n|a|b|\n|-|-|\n|c|d|\n",
          "txt",
          "Call me Ishmael.\r\n\r\nCafe\u0301 東京 İ 𝒜 3.5\n");

  private static final List<String> PIECES =
      List.of(
          "\"",
          "'",
          "\\",
          "\\u0000",
          "\\ud800",
          "\0",
          "\n",
          "\r",
          "\t",
          " ",
          ",",
          ";",
          ".",
          ":",
          "[",
          "]",
          "{",
          "}",
          "{\"a\":",
          "\"\n",
          ",\"\n",
          "<",
          ">",
          "</",
          "<b>",
          "</b>",
          "<b ",
          "<DOC>",
          "</DOC>",
          "<!--",
          "<![CDATA[",
          "&",
          "&e;",
          "&#0;",
          "&#xD800;",
          "=",
          " a=b",
          "|",
          "-",
          "0",
          "1,",
          "99999999999",
          "e999",
          "%",
          "\uFEFF",
          "\u0301",
          "𝒜",
          "東",
          "_",
          "#",
          "# newdoc\n",
          "sep=;\n");

  static Set<String> formats() {
    return new TreeSet<>(SAMPLES.keySet());
  }

  private static byte[] sample(String format) {
    return SAMPLES.getOrDefault(format, "").getBytes(UTF_8);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void anEditedFileGivesSoundRecordsOrAMessage(String format) throws IOException {
    assertThat(Loaded.of(Loader.standard(), "f." + format, sample(format)).stored).isNotEmpty();
    int sound = 0;
    int trials = Mutations.trials(500);
    for (int seed = 0; seed < trials; seed++) {
      byte[] file = Mutations.of(sample(format), PIECES, new Random(seed));
      // Without an extension, the format is told from the content.
      String name = seed % 8 == 0 ? "f" : "f." + format;
      String what = "seed " + seed + ": " + new String(file, UTF_8);
      sound += Mutations.attempt(what, () -> check(name, file)) ? 1 : 0;
    }
    assertThat(sound).isGreaterThan(trials / 50);
  }

  /** Tells whether the file was sound. */
  private static boolean check(String name, byte[] file) throws IOException {
    Loaded loaded = Loaded.of(SKIPPING, name, file);
    if (!loaded.skipped.isEmpty()) {
      assertThat(Loaded.refusal(Loader.standard(), name, file))
          .isSubstringOf(loaded.skipped.get(0).getMessage())
          .startsWith(name + ":")
          .doesNotContain("Exception")
          .hasLineCount(1);
      return false;
    }
    assertThat(Loaded.of(Loader.standard(), name, file).stored).isEqualTo(loaded.stored);
    assertThat(loaded.spans(":")).hasSameSizeAs(loaded.stored);
    // What export prints must load again.
    String exported = String.join("\n", loaded.stored);
    if (name.matches(".*\\.(jsonl?|[ct]sv)")) {
      Loaded again = Loaded.of("again.jsonl", exported);
      assertThat(again.terms).containsSubsequence(loaded.terms);
    } else if (name.endsWith(".md")) {
      assertThat(Loaded.of(Loader.standard(), "f.txt", file).stored).isEqualTo(loaded.stored);
    } else if (name.endsWith(".xml")) {
      assertThat(Loaded.of("again.xml", exported).terms).isEqualTo(loaded.terms);
    }
    return true;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aLongRepetitionNeitherHangsNorOverflows(String format) {
    for (int seed = 0; seed < Mutations.trials(8); seed++) {
      byte[] file = Mutations.stretched(sample(format), PIECES, 100_000, new Random(seed));
      Mutations.attempt("seed " + seed, () -> Loaded.discarding(SKIPPING, "f." + format, file));
    }
  }

  @Test
  void editedBratFilesGiveTheQuotedWordsOrAMessage(@TempDir Path folder) throws IOException {
    int spans = 0;
    for (int seed = 0; seed < Mutations.trials(500); seed++) {
      Random random = new Random(seed);
      byte[] text = BRAT_TEXT.getBytes(UTF_8);
      byte[] lines = BRAT_SPANS.getBytes(UTF_8);
      boolean inText = seed % 3 == 0;
      Files.write(folder.resolve("f.txt"), inText ? Mutations.of(text, PIECES, random) : text);
      Files.write(folder.resolve("f.ann"), inText ? lines : Mutations.of(lines, PIECES, random));
      for (String person : Loaded.of(SKIPPING, folder).texts("<PER>")) {
        if (inText) {
          assertThat(person).as("seed %d", seed).containsAnyOf("Zoë", "𝒜da");
        }
        spans++;
      }
    }
    assertThat(spans).isPositive();
  }

  @Test
  void aChangedArchiveGivesItsRecordsOrAMessage() throws IOException {
    byte[] tar =
        LoaderTest.tar("a.jsonl", "{\"a\": 1}\n{\"a\": 2}\n", "b".repeat(90) + ".txt", "x");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(tar);
    }
    List<String> right = Loaded.of(Loader.standard(), "f.tar", tar).stored;
    int refused = 0;
    for (int seed = 0; seed < Mutations.trials(600); seed++) {
      Random random = new Random(seed);
      boolean compressed = seed % 2 == 0;
      String name = compressed ? "f.tgz" : "f.tar";
      byte[] file = compressed ? packed.toByteArray() : tar.clone();
      // A tar file has checksums for its headers alone.
      int at =
          compressed ? random.nextInt(file.length) : random.nextInt(2) * 1024 + random.nextInt(512);
      if (seed % 3 == 0) {
        file = Arrays.copyOf(file, at + 1);
      } else {
        file[at] ^= (byte) (1 << random.nextInt(8));
      }
      try {
        assertThat(Loaded.of(Loader.standard(), name, file).stored)
            .as("seed %d", seed)
            .isEqualTo(right);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith(name).doesNotContain("Exception", "null");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
