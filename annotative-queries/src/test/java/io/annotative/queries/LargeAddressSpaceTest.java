package io.annotative.queries;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** Wide gaps between a field's values take one segment's addresses far past 2^32. */
class LargeAddressSpaceTest {
  private static final String FIELD = "body";
  private static final int DOCUMENTS = 2000;

  private static final List<String> EXPRESSIONS =
      List.of(
          "w150",
          "w1*",
          "\"w0 w1\"",
          "w0 AND w9",
          "w2 THEN w0 IN #6",
          "(w0 OR w7) AND w3 IN #10",
          "w0 THEN w1 NOT CONTAINING w2");

  private static final class WideGaps extends Analyzer {
    @Override
    protected TokenStreamComponents createComponents(String field) {
      return new TokenStreamComponents(new StandardTokenizer());
    }

    @Override
    public int getPositionIncrementGap(String field) {
      return 2_000_000_000;
    }
  }

  @Test
  void ourFormatAnswersAsTheStockOne() throws IOException {
    try (Directory ours = index(new AnnotativeCodec());
        Directory stock = index(Codec.getDefault());
        DirectoryReader found = DirectoryReader.open(ours);
        DirectoryReader expected = DirectoryReader.open(stock)) {
      ColumnarPostings columns =
          (ColumnarPostings)
              found
                  .leaves()
                  .get(0)
                  .reader()
                  .postings(new Term(FIELD, "w0"), PostingsEnum.POSITIONS);
      assertThat(columns.partition().limit()).isGreaterThan(1L << 35);
      List<Query> queries = new ArrayList<>();
      queries.add(new TermQuery(new Term(FIELD, "w150")));
      queries.add(new PhraseQuery(FIELD, "w0", "w1"));
      EXPRESSIONS.forEach(text -> queries.add(new AnnotativeQuery(FIELD, Expr.parse(text))));
      for (Query query : queries) {
        assertThat(answers(found, query))
            .as("%s", query)
            .isNotEmpty()
            .isEqualTo(answers(expected, query));
      }
      try (CheckIndex check = new CheckIndex(ours)) {
        assertThat(check.checkIndex().clean).isTrue();
      }
    }
  }

  private static List<Object> answers(DirectoryReader reader, Query query) throws IOException {
    List<Object> answers = new ArrayList<>();
    IndexSearcher searcher = new IndexSearcher(reader);
    ScoreDoc[] matches = searcher.search(query, DOCUMENTS).scoreDocs;
    assertThat(matches).hasSize(searcher.count(query));
    for (ScoreDoc match : matches) {
      answers.add(List.of(match.doc, match.score));
      if (query instanceof AnnotativeQuery annotative) {
        answers.add(annotative.hits(reader, match.doc));
      }
    }
    return answers;
  }

  /** Flushes segments that are each past 2^32, and merges them. */
  private static Directory index(Codec codec) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    Random random = new Random(1);
    try (Analyzer analyzer = new WideGaps();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(analyzer)
                    .setCodec(codec)
                    .setMaxBufferedDocs(DOCUMENTS / 4)
                    .setMergePolicy(new LogDocMergePolicy()))) {
      for (int i = 0; i < DOCUMENTS; i++) {
        Document document = new Document();
        for (int values = i % 50 == 0 ? 2 : 1; values > 0; values--) {
          StringJoiner text = new StringJoiner(" ");
          random.doubles(12).forEach(u -> text.add("w" + ((int) Math.pow(200, u) - 1)));
          document.add(new TextField(FIELD, text.toString(), Field.Store.NO));
        }
        writer.addDocument(document);
      }
      writer.forceMerge(1);
    }
    return directory;
  }
}
