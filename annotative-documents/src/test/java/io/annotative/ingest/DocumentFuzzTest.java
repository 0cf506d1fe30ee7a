package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Mutations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a document, loading it soon ends in sound records or in a message. */
class DocumentFuzzTest {
  private static final Loader LOADER = Loader.standard();
  private static final List<String> PIECES =
      List.of(
          "\"",
          "\\",
          "\0",
          "\n",
          " ",
          ".",
          ":",
          "[",
          "(",
          "<",
          ">",
          "<<",
          "-",
          "9",
          "99999999999",
          "e999",
          "_x0000_",
          "𝒜",
          "@",
          "^^",
          " 0 R");

  private static byte[] sample(String name) throws IOException {
    return switch (name) {
      case "a.cbor" -> HexFormat.of().parseHex(DataTest.CBOR);
      case "a.ttl" -> DataTest.TURTLE.getBytes(UTF_8);
      case "a.nt" -> DataTest.TRIPLES.getBytes(UTF_8);
      default -> Packs.resource("written/" + name);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"writer.pdf", "pandoc.docx", "calc.xlsx", "a.cbor", "a.ttl", "a.nt"})
  void aFileReadsAlikeHoweverItComes(String name) throws IOException {
    byte[] file = sample(name);
    List<String> right = Loaded.of(LOADER, name, file).stored;
    assertThat(right).isNotEmpty();
    for (Loaded loaded :
        List.of(
            Loaded.of(LOADER, name.toUpperCase(Locale.ROOT), file),
            Loaded.of(LOADER, "-", file),
            Loaded.of(LOADER.withEncoding(UTF_8), "download", file),
            Loaded.of(
                LOADER.withFormat(Format.named(name.substring(name.indexOf('.') + 1))), "-", file),
            Loaded.of(LOADER, name + ".gz", Packs.gzip(file)),
            Loaded.of(LOADER, "a.zip", Packs.zip("d/" + name, file)))) {
      assertThat(loaded.stored).isEqualTo(right);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"writer.pdf", "writer.docx", "calc.xlsx", "a.cbor", "a.ttl", "a.nt"})
  void anEditedFileGivesSoundRecordsOrAMessage(String name) throws IOException {
    int sound = 0;
    for (int seed = 0; seed < Mutations.trials(100); seed++) {
      Random random = new Random(seed);
      byte[] file =
          name.endsWith("x") && seed % 4 != 0
              ? withEditedPart(sample(name), random)
              : Mutations.of(sample(name), PIECES, random);
      sound += Mutations.attempt("seed " + seed, () -> check(name, file)) ? 1 : 0;
    }
    assertThat(sound).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"writer.pdf", "a.cbor", "a.ttl", "a.nt"})
  void aLongRepetitionNeitherHangsNorOverflows(String name) throws IOException {
    for (int seed = 0; seed < Mutations.trials(8); seed++) {
      byte[] file = Mutations.stretched(sample(name), PIECES, 100_000, new Random(seed));
      Mutations.attempt(
          "seed " + seed, () -> Loaded.discarding(LOADER.withSkipBad(true), name, file));
    }
  }

  /** Checksums would catch nearly any edit of the zip file itself. */
  private static byte[] withEditedPart(byte[] file, Random random) throws IOException {
    List<Object> parts = new ArrayList<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] part = in.readAllBytes();
        parts.add(entry.getName());
        parts.add(random.nextInt(6) == 0 ? Mutations.of(part, PIECES, random) : part);
      }
    }
    return Packs.zip(parts.toArray());
  }

  private static boolean check(String name, byte[] file) throws IOException {
    Loaded inArchive = Loaded.of(LOADER, "a.zip", Packs.zip(name, file));
    try {
      Loaded loaded = Loaded.of(LOADER, name, file);
      assertThat(loaded.spans(":")).hasSameSizeAs(loaded.stored);
      assertThat(inArchive.stored).isEqualTo(loaded.stored);
      return true;
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith(name).doesNotContain("Exception").hasLineCount(1);
      assertThat(inArchive.stored).isEmpty();
      assertThat(inArchive.notes).anyMatch(note -> note.contains("skipped"));
      return false;
    }
  }
}
