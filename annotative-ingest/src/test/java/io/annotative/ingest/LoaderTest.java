package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.index.RecordSink;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
  private static final Loader LOADER = Loader.standard();

  @TempDir Path directory;

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  static byte[] tar(String... namesAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (int i = 0; i < namesAndContents.length; i += 2) {
        byte[] content = namesAndContents[i + 1].getBytes(UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry(namesAndContents[i]);
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aDirectoryIsReadInOrderWithANoteForWhatIsLeftOut() throws IOException {
    Files.writeString(directory.resolve("b.JSON"), "{} {}");
    Files.write(
        Files.createDirectory(directory.resolve("a")).resolve("c.txt.gz"),
        gzip("hi".getBytes(UTF_8)));
    Files.writeString(directory.resolve("LICENSE"), "x");
    Files.writeString(directory.resolve("._b.json"), "x");
    Files.writeString(directory.resolve("empty.csv"), "");
    Loaded loaded = Loaded.of(LOADER, directory);
    assertThat(loaded.stored).containsExactly("hi", "{}", "{}");
    assertThat(loaded.summary).isEqualTo(new Loader.Summary(3, 3, 0));
    assertThat(loaded.texts(loaded.sources.get(1))).containsExactly("{}", "{}");
    assertThat(loaded.texts(directory.toString().replace(File.separatorChar, '/'))).hasSize(3);
    assertThat(loaded.notes).hasSize(3);
    assertThat(loaded.bytes).isEqualTo(5 + Files.size(directory.resolve("a/c.txt.gz")));
  }

  @Test
  void anArchivesMembersAreSourcesAndBratFilesPairInAnyOrder() throws IOException {
    byte[] archive =
        gzip(tar("./x.txt", "Ada", "d/a.json", "{}", "x.bin", "?", "x.ann", "T1\tPER 0 3\tAda"));
    Loaded loaded = Loaded.of(LOADER, Files.write(directory.resolve("t.tgz"), archive));
    assertThat(loaded.stored).containsExactly("Ada", "{}");
    assertThat(loaded.texts("<PER>")).containsExactly("Ada");
    assertThat(loaded.sources.get(1)).endsWith("t.tgz/d/a.json");
    assertThat(Loaded.of(LOADER, "-", gzip(tar("a.json", "{}"))).sources)
        .containsExactly("-/a.json");
  }

  @Test
  void damagedCompressionIsNamed() throws IOException {
    String lines =
        IntStream.range(0, 20_000).mapToObj(i -> "[" + i + "]\n").collect(Collectors.joining());
    for (String name : List.of("a.json.gz", "a.tar.gz")) {
      byte[] whole = gzip(name.contains("tar") ? tar("a.json", lines) : lines.getBytes(UTF_8));
      for (int length : new int[] {5, whole.length / 2, whole.length - 2}) {
        assertThat(Loaded.refusal(LOADER, name, Arrays.copyOf(whole, length))).startsWith(name);
      }
      whole[whole.length - 6] ^= 1;
      assertThat(Loaded.refusal(LOADER, name, whole)).startsWith(name);
    }
  }

  @Test
  void aStreamWithoutANameIsKnownByItsContent() throws IOException {
    assertThat(Loaded.of("-", " {\"a\": 1}").texts(":a:")).containsExactly("1");
    assertThat(Loaded.of("-", "<a>x</a>").texts("<a>")).containsExactly("x");
    assertThat(Loaded.of("-", "<DOC>x</DOC><DOC>y</DOC>").stored).hasSize(2);
    assertThat(Loaded.of("-", "<!DOCTYPE html><p>x").texts("<body>")).containsExactly("x");
    assertThat(Loaded.of("-", "[INFO] up").stored).containsExactly("[INFO] up");
    assertThat(Loaded.refusal("-", "a,b\n1,2\n")).contains("setting the format");
    assertThat(Loaded.of(LOADER.withFormat(Format.named("CSV")), "-", "a,b\n1,2\n").texts(":b:"))
        .containsExactly("2");
  }

  @Test
  void aSourceNamedLikeAWordDoesNotMixWithThatWord() throws IOException {
    Loaded loaded = Loaded.of("notes", "some notes");
    assertThat(loaded.sources).containsExactly("./notes");
    assertThat(loaded.texts("./notes")).containsExactly("some notes");
  }

  @Test
  void aMissingFileFailsBeforeAnyIsRead() throws IOException {
    Loaded loaded = new Loaded();
    List<Path> paths =
        List.of(Files.writeString(directory.resolve("a.json"), "{}"), Path.of("absent.json"));
    assertThatThrownBy(() -> LOADER.withSkipBad(true).load(paths, loaded))
        .hasMessage("absent.json: no such file or directory");
    assertThat(loaded.stored).isEmpty();
  }

  @Test
  void theListenerCanRefuseASourceEvenWhenSkipping() throws IOException {
    BadInputException refusal = new BadInputException("a.json", 0, "is already there");
    Loader.Listener refusing =
        new Loader.Listener() {
          @Override
          public void source(String feature) throws IOException {
            throw refusal;
          }
        };
    InputStream in = new ByteArrayInputStream(tar("a.json", "{}"));
    assertThatThrownBy(
            () -> LOADER.withSkipBad(true).withListener(refusing).load("t.tar", in, new Loaded()))
        .isSameAs(refusal);
  }

  @Test
  void aRecordThatTheSinkRefusesIsBadButTheSinksFailureIsNot() throws IOException {
    RecordSink sink =
        new RecordSink() {
          @Override
          public Words words() {
            return Words.standard();
          }

          @Override
          public void add(AnnotatedText record) throws IOException {
            if (record.toString().contains("big")) {
              throw new IllegalArgumentException("too big");
            } else if (record.toString().contains("full")) {
              throw new IOException("disk full");
            }
          }
        };
    Function<String, InputStream> in = text -> new ByteArrayInputStream(text.getBytes(UTF_8));
    String file = "{}\n[\"big\"]\n{}";
    assertThatThrownBy(() -> LOADER.load("a.json", in.apply(file), sink))
        .hasMessage("a.json:2: too big");
    Loader skipping = LOADER.withSkipBad(true);
    assertThat(skipping.load("a.json", in.apply(file), sink))
        .isEqualTo(new Loader.Summary(1, 2, 1));
    assertThatThrownBy(() -> skipping.load("a.json", in.apply("[\"full\"]"), sink))
        .hasMessage("disk full");
  }
}
