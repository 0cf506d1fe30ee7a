package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.queries.Scoring;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class ExpansionsTest {
  private static Query query(String text, IndexWriter writer, DirectoryReader shard)
      throws IOException {
    return GclRequest.of("body", text, Scoring.CONSTANT, 0)
        .toQuery(
            Shard.text("body", writer.getAnalyzer()),
            shard,
            null,
            StopSignal.FROM_READER,
            warning -> {});
  }

  @Test
  void patternsAndPrefixesShareOneLimit() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      String text =
          IntStream.range(0, 40_000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
      writer.addDocument(List.of(new TextField("body", text, Field.Store.NO)));
      try (DirectoryReader shard = DirectoryReader.open(writer)) {
        assertThat(new IndexSearcher(shard).count(query("W?* NEXT w12x~1", writer, shard)))
            .isEqualTo(1);
        assertThatThrownBy(() -> query("w* OR /w.+/", writer, shard))
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessage("with /w.+/, the patterns stand for more than 65536 terms");
      }
    }
  }
}
