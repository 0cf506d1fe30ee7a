package io.annotative.experiments.internal.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.ingest.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectionReaderTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private List<String> read(CollectionType type, Path input) throws IOException {
    List<String> documents = new ArrayList<>();
    CollectionReader.read(type, input, notes::add, d -> documents.add(d.id() + "=" + d.indexed()));
    return documents;
  }

  private List<String> read(CollectionType type, String name, String content) throws IOException {
    return read(type, Files.writeString(folder.resolve(name), content));
  }

  @Test
  void jsonComesAsLinesOrAsAnArray() throws IOException {
    String one = "{\"id\": 7, \"contents\": \"caf\\u00e9 \\\"x\\\"\", \"more\": {\"id\": 1}}";
    String two = "{\"id\": \"b\", \"contents\": \" \"}";
    for (String file : List.of(one + "\r\n" + two, "\uFEFF[" + one + ",\n" + two + "]")) {
      assertThat(read(CollectionType.JSON, "a.json", file)).containsExactly("7=café \"x\"");
    }
    assertThat(notes).contains("empty documents left out: 1");
  }

  @Test
  void vectorsAreRoundedDownWithANote() throws IOException {
    String file = "{\"id\": \"a\", \"vector\": {\"x\": 2.9, \"y\": 0.5, \"}\": 1}, \"z\": 1}";
    assertThat(read(CollectionType.JSON_VECTOR, "a.jsonl", file))
        .containsExactly("a={\"x\":2,\"}\":1}");
    assertThat(notes).singleElement().asString().contains("rounded down", ": 2;");
  }

  @Test
  void quotationMarksInPassagesAreText() throws IOException {
    String file = "\uFEFF1\t\"never closed\r\n\r\n2\tends \u0085 here\"\n";
    for (CollectionType type : List.of(CollectionType.JSON, CollectionType.MS_MARCO)) {
      assertThat(read(type, "collection.tsv", file))
          .containsExactly("1=\"never closed", "2=ends \u0085 here\"");
    }
  }

  @Test
  void aTableWithQuotedIdsHasQuotedText() throws IOException {
    String file = "\"d1\"\t\"say \"\"tide\"\"\"\nd2\t\"a quotation\"\n\"d3\"\t\"a\" or \"b\"";
    assertThat(read(CollectionType.TSV, "a.tsv", file))
        .containsExactly("d1=say \"tide\"", "d2=\"a quotation\"", "d3=\"a\" or \"b\"");
    assertThat(notes).isEmpty();
  }

  @Test
  void aHeaderAndFurtherColumnsDrawNotes() throws IOException {
    String file = "doc_id\ttext\ttitle\n1\ttide\t\t\n2\tfog\tWeather\nid\tego\tMind\n";
    assertThat(read(CollectionType.TSV, "a.tsv", file))
        .containsExactly("1=tide\t\t", "2=fog\tWeather", "id=ego\tMind");
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).contains("a.tsv:1: taken as a header");
    assertThat(notes.get(1)).contains("a.tsv:3: more than two columns");
  }

  @Test
  void swappedColumnsAreRefused() {
    fails(CollectionType.TSV, "the tide\t1", "f:1: the id \"the tide\" is not one word");
    fails(CollectionType.TSV, "\tthe tide", "f:1: expected an id, a tab");
  }

  @Test
  void trecKeepsTheTextElementsOrElseEverything() throws IOException {
    String file =
        """
        <DOC>
        <DOCNO> a-1 </DOCNO><BYLINE>nobody</BYLINE>
        <HEADLINE>Tides</HEADLINE>
        <TEXT><P>rise &amp; fall</P></TEXT>
        </DOC>
        <DOC><DOCNO>a-2</DOCNO>bare words</DOC>
        <DOC><DOCNO>a-3</DOCNO><DOCHDR>200 OK</DOCHDR><title>web</title> page</DOC>
        """;
    assertThat(read(CollectionType.TREC, "disk", file))
        .containsExactly("a-1=Tides rise & fall", "a-2=bare words", "a-3=web page");
  }

  @Test
  void onlyBlocksPartTheWordsOfAPage() throws IOException {
    String page = "<title>T</title><script>x()</script><p><b>W</b>ord<br>a&lt;b</p><div>end</div>";
    assertThat(read(CollectionType.HTML, "p.1.html", page)).containsExactly("p.1=T Word a<b end");
  }

  @Test
  void directoriesAndArchivesGiveOnlyTheCollectionsFiles() throws IOException {
    Path archive = Files.createDirectory(folder.resolve("sub")).resolve("all.tar.gz");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      for (String name : List.of("./queries.dev.tsv", "./collection.tsv", "x/._collection.tsv")) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        byte[] content = ("1\t" + name).getBytes(UTF_8);
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    Files.writeString(folder.resolve("README"), "about");
    assertThat(read(CollectionType.MS_MARCO, folder)).containsExactly("1=./collection.tsv");
    assertThat(notes).hasSize(3);
    byte[] whole = Files.readAllBytes(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length - 6));
    assertThatThrownBy(() -> read(CollectionType.MS_MARCO, archive))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("all.tar.gz");
  }

  @Test
  void faultsNameTheirFileAndLine() throws IOException {
    String good = "{\"id\": \"a\", \"contents\": \"x\", \"vector\": {\"x\": 1}}\n";
    fails(CollectionType.JSON, good + "{\"contents\": \"x\"}", "f:2: this document has no \"id\"");
    fails(CollectionType.JSON, good + "{\"id\": \"b\"}", "f:2: this document has no \"contents\"");
    fails(CollectionType.JSON, good + "{\"id\": }", "f:2: ");
    fails(CollectionType.JSON, good + "17", "f:2: expected a JSON object");
    fails(CollectionType.JSON_VECTOR, good + "{\"id\": 1, \"vector\": [1]}", "f:2: a vector");
    fails(CollectionType.TREC, "\n<DOC>text</DOC>", "f:2: this <DOC> has no <DOCNO>");
    fails(CollectionType.TSV, "1\ta\n2 b", "f:2: expected an id, a tab");
    fails(CollectionType.JSON, "", "f: no documents");
    Path latin =
        Files.write(folder.resolve("f"), "1\ta\n2\tcafé\n".getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> read(CollectionType.TSV, latin))
        .hasMessageContaining("f:2: this is not UTF-8");
  }

  private void fails(CollectionType type, String content, String message) {
    assertThatThrownBy(() -> read(type, "f", content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
