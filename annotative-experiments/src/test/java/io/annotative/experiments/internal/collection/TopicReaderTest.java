package io.annotative.experiments.internal.collection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicReaderTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private List<Topic> read(TopicFormat format, String content, String field) throws IOException {
    return TopicReader.read(
        Files.writeString(folder.resolve("f"), content), format, List.of(field), notes::add);
  }

  @Test
  void numbersSortAsNumbersAndOtherIdsAsText() throws IOException {
    String file = "10\tten\n9\tnine";
    assertThat(read(TopicFormat.TSV_INT, file, "title"))
        .extracting(Topic::id)
        .containsExactly("9", "10");
    assertThat(read(TopicFormat.TSV_STRING, file, "title"))
        .extracting(Topic::id)
        .containsExactly("10", "9");
  }

  @Test
  void gzipAndUtf16ReadLikePlainText() throws IOException {
    Path file = folder.resolve("f.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("\uFEFF1\tcafé 𝄞\r\n".getBytes(StandardCharsets.UTF_16LE));
    }
    assertThat(TopicReader.read(file, TopicFormat.TSV_INT, List.of("title"), notes::add))
        .containsExactly(new Topic("1", "café 𝄞"));
  }

  @Test
  void trecTagsNeedNotBeClosed() throws IOException {
    String file =
        """
        <top>
        <num> Number: 051
        <title> Topic: Tides: why
        <desc> Description:
        The moon
        pulls.
        <narr> Narrative:
        Any.
        </top>
        <top><num>52</num><title>
        Waves
        </title><desc>Wind</desc></top>
        """;
    assertThat(read(TopicFormat.TREC, file, "title"))
        .containsExactly(new Topic("51", "Tides: why"), new Topic("52", "Waves"));
    assertThat(read(TopicFormat.TREC, file, "title+description").get(0).text())
        .isEqualTo("Tides: why The moon pulls.");
  }

  @Test
  void cacmAndJsonTopicsHaveATitle() throws IOException {
    assertThat(read(TopicFormat.CACM, "<DOC>\n<DOCNO> 1 </DOCNO>\n\n a\nb\n</DOC>", "title"))
        .containsExactly(new Topic("1", "a b"));
    assertThat(read(TopicFormat.JSON_STRING, "{\"id\": \"q\", \"title\": \"a b\"}", "title"))
        .containsExactly(new Topic("q", "a b"));
  }

  @Test
  void aSpreadsheetsHeaderAndQuotesAreLeftOut() throws IOException {
    String file = "\"qid\"\t\"query\"\n\"7\"\t\"the \"\"tide\"\"\"\n8\t\"low tide\"";
    for (TopicFormat format : List.of(TopicFormat.TSV_INT, TopicFormat.TSV_STRING)) {
      assertThat(read(format, file, "title"))
          .containsExactly(new Topic("7", "the \"tide\""), new Topic("8", "\"low tide\""));
    }
  }

  @Test
  void onlyTheSecondColumnIsTheQuery() throws IOException {
    assertThat(read(TopicFormat.TSV_INT, "1\twho pulls\tthe moon\n2\twhen\tnoon", "title"))
        .containsExactly(new Topic("1", "who pulls"), new Topic("2", "when"));
    assertThat(notes).singleElement().asString().contains("f:1: more than two columns");
  }

  @Test
  void jsonTopicsMayBeAnIndentedArray() throws IOException {
    String file = "[\n {\"id\": 2,\n  \"title\": \"b\"},\n {\"id\": \"1\", \"title\": \"a\"}\n]";
    assertThat(read(TopicFormat.JSON_STRING, file, "title"))
        .containsExactly(new Topic("1", "a"), new Topic("2", "b"));
  }

  @Test
  void referencesInTaggedTopicsAreDecodedOnce() throws IOException {
    String file =
        "<top><num>1</num><title>caf&#233; &amp; R&D &#36;1 &amp;lt; &notit;</title></top>";
    assertThat(read(TopicFormat.TREC, file, "title"))
        .containsExactly(new Topic("1", "café & R&D $1 &lt; &notit;"));
  }

  @Test
  void faultsNameTheirLine() {
    fails(TopicFormat.TSV_INT, "1\ta\nq2\tb", "f:2: the id \"q2\" is not a number");
    fails(TopicFormat.TSV_INT, "1\ta\n\n01\tb", "f:3: the topic 1 is there twice");
    fails(TopicFormat.TSV_STRING, "1 a", "f:1: expected an id, a tab");
    fails(TopicFormat.JSON_STRING, "{\"id\": \"q\"}", "f:1: the topic q has no \"title\"");
    fails(TopicFormat.JSON_STRING, "{\"id\"", "f:1: not valid JSON");
    fails(TopicFormat.JSON_STRING, "{\"qid\": 1}", "f:1: this topic has no id");
    fails(TopicFormat.TREC, "\n<top><num>1<title>a", "f:2: this topic is never closed");
    fails(TopicFormat.TREC, "1\ta", "f: no topics");
  }

  private void fails(TopicFormat format, String content, String message) {
    assertThatThrownBy(() -> read(format, content, "title")).hasMessageContaining(message);
  }
}
