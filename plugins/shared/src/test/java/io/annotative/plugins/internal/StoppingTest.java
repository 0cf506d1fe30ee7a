package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.Scoring;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The segment has fewer documents than any host searches between two checks of its own. */
class StoppingTest {
  private static final int DOCUMENTS = 150;

  /** Much work in each document, but a hit only in the last. */
  private static final String SLOW =
      IntStream.range(1, 100)
          .mapToObj(i -> "(a NEXT #" + 3 * i + " NEXT c) OR ")
          .collect(Collectors.joining("", "", "end"));

  private static final Directory DIRECTORY = new ByteBuffersDirectory();
  private static DirectoryReader reader;
  private int checks;

  @BeforeAll
  static void index() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setCodec(AnnotativeCodec.forFields("ours"));
    try (IndexWriter writer = new IndexWriter(DIRECTORY, config)) {
      for (int doc = 1; doc <= DOCUMENTS; doc++) {
        String text = "a b c ".repeat(1000) + (doc == DOCUMENTS ? "end" : "");
        writer.addDocument(
            List.of(
                new TextField("ours", text, Field.Store.NO),
                new TextField("stock", text, Field.Store.NO)));
      }
    }
    reader = DirectoryReader.open(DIRECTORY);
  }

  @AfterAll
  static void close() throws IOException {
    reader.close();
  }

  @Test
  void signalStopsEveryKindOfSearchBeforeItsOnlyHit() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    StopSignal second =
        () ->
            () -> {
              if (++checks == 2) {
                throw new CancellationException();
              }
            };
    for (String field : List.of("ours", "stock")) {
      Query alone = slow(field, second);
      Query other = new TermQuery(new Term(field, "b"));
      Query clause =
          new BooleanQuery.Builder().add(alone, Occur.MUST).add(other, Occur.FILTER).build();
      for (Query query : List.of(alone, clause)) {
        checks = 0;
        assertThatThrownBy(() -> searcher.count(query)).isInstanceOf(CancellationException.class);
        assertThat(searcher.count(query)).isEqualTo(1);
        checks = 0;
        assertThatThrownBy(() -> searcher.search(query, 5))
            .isInstanceOf(CancellationException.class);
        assertThat(searcher.search(query, 5).scoreDocs)
            .extracting(hit -> hit.doc)
            .containsExactly(DOCUMENTS - 1);
      }
    }
  }

  private static Query slow(String field, StopSignal signal) throws IOException {
    return GclRequest.of(field, SLOW, Scoring.PROXIMITY, 0)
        .toQuery(Shard.text(field, new WordsAnalyzer()), reader, null, signal, warning -> {});
  }
}
