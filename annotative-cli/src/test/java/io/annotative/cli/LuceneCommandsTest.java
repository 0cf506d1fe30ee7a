package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneCommandsTest {
  @TempDir Path folder;

  private Path application() throws IOException {
    Path index = folder.resolve("application");
    try (Directory files = FSDirectory.open(index);
        IndexWriter writer =
            new IndexWriter(
                files, new IndexWriterConfig(new EnglishAnalyzer()).setSoftDeletesField("gone"))) {
      for (String body : List.of("Old whales", "Two Whales were diving in the sea")) {
        writer.softUpdateDocument(
            new Term("id", "1"),
            List.of(
                new StringField("id", "1", Field.Store.NO),
                new TextField("body", body, Field.Store.YES),
                new TextField("body", "A second whale", Field.Store.YES),
                new TextField("hidden", body, Field.Store.NO)),
            new NumericDocValuesField("gone", 1));
      }
    }
    return index;
  }

  private static Run query(Path index, String field, String analyzer, String... rest) {
    Stream<Object> flags =
        Stream.of("query", index, "--field", field, "--analyzer", analyzer, "--output", "jsonl");
    return Run.of(Stream.concat(flags, Stream.of(rest)).toArray());
  }

  @Test
  void anyFieldWithPositionsIsQueriedThroughItsAnalyzer() throws IOException {
    Path index = application();
    assertThat(query(index, "body", "english", "whale THEN dive").output())
        .contains("\"text\":\"Whales were diving\"");
    assertThat(query(index, "body", "english", "whales", "--reverse").output().lines())
        .satisfiesExactly(
            hit -> assertThat(hit).contains("\"whale\""),
            hit -> assertThat(hit).contains("\"Whales\""));
    assertThat(query(index, "body", "english", "dive", "--context", "2").output())
        .contains("\"before\":\"Whales were \"");
    assertThat(query(index, "hidden", "standard,lowercase,porterStem", "diving").output())
        .contains("\"text\":\"\"");
    assertThat(query(index, "body", EnglishAnalyzer.class.getName(), "old", "--count").output())
        .isEqualToIgnoringWhitespace("0");
  }

  @Test
  void aWrongFieldOrAnalyzerIsNamed() throws IOException {
    Path index = application();
    query(index, "id", "english", "x").failsWith(1, "no positions", "body, hidden");
    query(index, "title", "english", "x").failsWith(1, "no field title");
    query(index, "body", "klingon", "x").failsWith(2, "klingon", "whitespace");
    Run.of("query", index, "x").failsWith(1, "name a field");
    Run.of("query", index, "x", "--analyzer", "english").failsWith(2, "--field");
  }

  @Test
  void anExportedStoreKeepsItsAnnotationsAndTakesMore() {
    Path store = folder.resolve("store");
    Path index = folder.resolve("index");
    String record = "{\"on\": \"2008-12-01\", \"text\": \"It rained. We left.\"}";
    Run.withInput(record, "add", store, "-").output();
    Run.of("annotate", store, "sentences", "--in", ":text:").output();
    Run.of("export", store, "--lucene", index).output();
    assertThat(Run.of("export", index).output()).isEqualTo(Run.of("export", store).output());
    for (Path either : List.of(store, index)) {
      Run.of("annotate", either, "dates", "--in", ":on:").output();
      Run.of("annotate", either, "passages", "--size", 2, "--stride", 1).output();
      Run.of("annotate", either, "query", "we THEN left", "--as", "<act>").output();
      Run.withInput("{\"feature\":\"<f>\",\"start\":1,\"end\":2}", "annotate", either, "file", "-")
          .output();
      Run.of("erase", either, "<s> CONTAINING rained", "--feature", "<s>").output();
    }
    for (String query : List.of("<s>", "year=2008", "<date>", "<passage>", "<act>", "<f>")) {
      assertThat(Run.of("query", index, query, "--output", "jsonl").output())
          .hasLineCount(1)
          .isEqualTo(Run.of("query", store, query, "--output", "jsonl").output());
    }
    Run.of("export", index, "--lucene", folder.resolve("again")).failsWith(2, "already");
  }
}
