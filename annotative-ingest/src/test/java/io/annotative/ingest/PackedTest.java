package io.annotative.ingest;

import static io.annotative.ingest.Packs.gzip;
import static io.annotative.ingest.Packs.join;
import static io.annotative.ingest.Packs.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compression, zip archives, binary files, and what a directory does with a bad one. */
class PackedTest {
  private static final Loader LOADER = Loader.standard();
  private static final String PDF = "%PDF-1.4\n1 0 obj\n<</Type/Catalog>>\nendobj\n%%EOF\n";

  @TempDir Path directory;

  private static byte[] packed(String name) throws IOException {
    return Packs.resource("packed/" + name);
  }

  private static byte[] xz(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new XZOutputStream(bytes, new LZMA2Options(0))) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boats.jsonl.xz",
        "boats.jsonl.zst",
        "boats.jsonl.bz2",
        "parallel.jsonl.zst",
        "both.tar.xz",
        "both.tar.zst",
        "both.tar.bz2",
        "both.zip"
      })
  void whatRealProgramsPackedLoadsUnderAnyName(String name) throws IOException {
    Path file = Files.write(directory.resolve(name.toUpperCase(Locale.ROOT)), packed(name));
    for (Loaded loaded :
        List.of(
            Loaded.of(LOADER, directory),
            Loaded.of(LOADER, file),
            Loaded.of(LOADER, "-", packed(name)))) {
      assertThat(loaded.texts(":boat:")).containsExactly("Tern", "Skua");
      assertThat(loaded.notes).isEmpty();
      assertThat(loaded.bytes).isEqualTo(Files.size(file));
      if (name.startsWith("both")) {
        assertThat(loaded.sources.get(1)).endsWith("/tidé.txt");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boats.jsonl.xz",
        "boats.jsonl.zst",
        "boats.jsonl.bz2",
        "both.tar.zst",
        "both.zip"
      })
  void aChangedFileGivesItsRecordsOrAMessage(String name) throws IOException {
    List<String> right = Loaded.of(LOADER, name, packed(name)).stored;
    int refused = 0;
    for (int seed = 0; seed < Mutations.trials(150); seed++) {
      Random random = new Random(seed);
      byte[] file = packed(name);
      int at = 10 + random.nextInt(file.length - 10);
      if (seed % 3 == 0) {
        file = Arrays.copyOf(file, at);
      } else {
        file[at] ^= (byte) (1 << random.nextInt(8));
      }
      try {
        Loaded loaded = Loaded.of(LOADER, name, file);
        // A zip file has no checksum over its names, and a changed one may hide a file.
        if (loaded.notes.isEmpty()) {
          assertThat(loaded.stored).as("seed %d", seed).isEqualTo(right);
        }
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith(name).doesNotContain("Exception", "null");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void streamsMayFollowOneAnotherAndBePaddedWithZeros() throws IOException {
    byte[] gzip = gzip("{\"boat\": \"Tern\"} {\"boat\": \"Skua\"}".getBytes(UTF_8));
    for (byte[] one :
        List.of(
            gzip, packed("boats.jsonl.bz2"), packed("boats.jsonl.xz"), packed("boats.jsonl.zst"))) {
      assertThat(Loaded.of(LOADER, "a.json", join(one, one, new byte[10_000])).stored).hasSize(4);
      assertThat(
              Loaded.refusal(
                  LOADER, "a.json", join(one, new byte[8], "and more of it".getBytes(UTF_8))))
          .matches("a.json: its \\w+ data is damaged.*");
    }
  }

  @Test
  void whatCannotBeUnpackedIsNamed() throws IOException {
    assertThat(Loaded.refusal(LOADER, "a.zip", packed("locked.zip")))
        .startsWith("a.zip/boats.jsonl: it is encrypted");
    assertThat(Loaded.refusal(LOADER, "a.zst", packed("long.jsonl.zst"))).contains("window");
    assertThat(Loaded.refusal(LOADER, "a.txt.zst", packed("spaces.txt.zst"))).contains("expands");
    assertThat(Loaded.refusal(LOADER, "a.zip", zip("a.txt", new byte[30 << 20])))
        .startsWith("a.zip: it expands");
    assertThat(Loaded.refusal("a.zip", "<html>Not found")).contains("no zip archive");
  }

  @Test
  void aZipArchiveHasTheRulesOfATarArchive() throws IOException {
    byte[] archive =
        zip(
            "d/",
            "",
            "x.txt",
            "Ada",
            "__MACOSX/._x.txt",
            "?",
            "in.zip",
            zip(),
            "d\\a.json.gz",
            gzip("{}".getBytes(UTF_8)),
            "x.ann",
            "T1\tPER 0 3\tAda");
    Loaded loaded = Loaded.of(LOADER, "a.zip", archive);
    assertThat(loaded.texts("<PER>")).containsExactly("Ada");
    assertThat(loaded.texts("a.zip/d/a.json.gz")).containsExactly("{}");
    assertThat(loaded.notes).hasSize(2);
  }

  @Test
  void aLongStreamIsReadThroughATemporaryFile() throws IOException {
    byte[] noise = new byte[17 << 20];
    new Random(1).nextBytes(noise);
    assertThat(Loaded.of(LOADER, "-", zip("noise.bin", noise, "a.txt", "end")).stored)
        .containsExactly("end");
  }

  @Test
  void aBadFileOfAKindThatWasOncePassedOverIsSkippedWhole() throws IOException {
    byte[] halfBad = xz("{\"a\": 1}\n{\"a\": ]\n".getBytes(UTF_8));
    byte[] tar = xz(LoaderTest.tar("a.txt", "first", "b.txt", "x ".repeat(50_000)));
    Files.write(directory.resolve("a.jsonl.xz"), halfBad);
    Files.write(directory.resolve("b.tar.xz"), Arrays.copyOf(tar, tar.length - 8));
    Files.write(
        directory.resolve("c.zip"),
        zip("bad.csv", "a,b\n1,2\n3\n", "bad.ann", "", "good.py", "pass"));
    Files.write(directory.resolve("d.c"), join("é é é ".getBytes(UTF_8), new byte[] {(byte) 0x81}));
    Files.writeString(directory.resolve("e.pdf"), PDF);
    Files.writeString(directory.resolve("f.zip"), "");
    Files.writeString(directory.resolve("g.TEX"), "\\section{Tides}");
    Loaded loaded = Loaded.of(LOADER, directory);
    assertThat(loaded.stored).containsExactly("pass", "\\section{Tides}");
    assertThat(loaded.summary).isEqualTo(new Loader.Summary(2, 2, 0));
    assertThat(loaded.sources).hasSize(2);
    assertThat(loaded.notes).hasSize(7).allMatch(note -> note.contains(": skipped: "));
    assertThat(Loaded.of(LOADER, "a.zip", zip("a.jsonl.xz", halfBad)).stored).isEmpty();
    assertThat(Loaded.refusal(LOADER, "a.jsonl.xz", halfBad)).startsWith("a.jsonl.xz:2:");
    Files.writeString(directory.resolve("h.json"), "{");
    assertThatThrownBy(() -> Loaded.of(LOADER, directory)).hasMessageContaining("h.json:1:");
  }

  @Test
  void aFormatWhoseModuleIsAbsentNamesTheArtifact() {
    assertThat(Loaded.refusal("a.pdf", PDF)).contains("io.annotative:annotative-documents");
    assertThat(Loaded.refusal("a.ttl", "<a> <b> <c> .")).contains("annotative-documents");
  }

  @Test
  void aBinaryFileIsNeverReadAsText() throws IOException {
    List<byte[]> files =
        List.of(
            PDF.getBytes(UTF_8),
            "\u0089PNG\r\n\u001a\nIHDR".getBytes(ISO_8859_1),
            "\u00d0\u00cf\u0011\u00e0\u00a1\u00b1\u001a\u00e1 old".getBytes(ISO_8859_1),
            zip("mimetype", "application/epub+zip", "META-INF/container.xml", "<a/>"),
            zip("[Content_Types].xml", "<a/>", "_rels/.rels", "<a/>", "word/document.xml", "<a/>"));
    Loader forced = LOADER.withEncoding(ISO_8859_1);
    for (byte[] file : files) {
      for (Loader loader : List.of(LOADER, forced, forced.withFormat(Format.TEXT))) {
        for (String name : List.of("-", "a.txt")) {
          assertThat(Loaded.refusal(loader, name, file)).doesNotContain("encoding");
        }
        Files.write(directory.resolve("a.txt"), file);
        assertThat(Loaded.of(loader, directory).notes)
            .singleElement()
            .asString()
            .contains("skipped");
      }
    }
  }

  @Test
  void textThatStartsLikeABinaryFileIsText() throws IOException {
    for (String text :
        List.of(
            "%PDF-1.4 is a header",
            "BZh9 so", "GIF89a is a format", "ID3 tags", "PAR1", "G".repeat(900), "See:\n" + PDF)) {
      assertThat(Loaded.of("a.txt", text).stored).containsExactly(text);
    }
  }

  @Test
  void sourceCodeIsTextUnlessItIsNamedAndPlainlyData() throws IOException {
    assertThat(Loaded.of("a.php", "<?php echo 1;").stored).containsExactly("<?php echo 1;");
    assertThat(Loaded.of("a.c", "f(a, b);\ng(c, d);\n").notes).isEmpty();
    assertThat(Loaded.of("a.js", "{\"a\": 1}").texts(":a:")).containsExactly("1");
  }
}
