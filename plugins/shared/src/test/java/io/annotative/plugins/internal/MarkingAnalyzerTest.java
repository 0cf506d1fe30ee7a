package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.queries.Scoring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class MarkingAnalyzerTest {
  private static final Analyzer STOPPING =
      new StandardAnalyzer(new CharArraySet(List.of("the"), false));

  /** A mark, by its value and its offsets there. */
  private record Mark(int value, int start, int end) {}

  @Test
  void marksAreTheWordsOfHitsOrElseWholeSpans() throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<Object> values = new ArrayList<>();
      List<Mark> spanned = new ArrayList<>();
      List<Mark> words = new ArrayList<>();
      for (int value = 0; value < 4; value++) {
        StringBuilder text = new StringBuilder();
        List<Object> spans = new ArrayList<>();
        for (int left = random.nextInt(5); left > 0; left--) {
          int at = text.length();
          String piece = List.of("the", "x", "x the y").get(random.nextInt(3));
          if (piece.length() > 3) {
            spans.add(Map.of("feature", "<a>", "start", at, "end", at + piece.length()));
            spanned.add(new Mark(value, at, at + piece.length()));
            words.add(new Mark(value, at, at + 1));
          }
          text.append(piece).append(' ');
        }
        values.add(Map.of("text", text.toString(), "spans", spans));
      }
      assertThat(marks(values, "<a>")).isEqualTo(spanned);
      assertThat(marks(values, "<a> CONTAINING x")).isEqualTo(words);
    }
  }

  @Test
  void otherClausesAreKeptWholeUnlessNegated() throws IOException {
    Query gcl = gcl("x");
    Query phrase = new BoostQuery(new PhraseQuery("f", "a", "b"), 2);
    Query term = new TermQuery(new Term("f", "c"));
    Query inner = new BooleanQuery.Builder().add(gcl, Occur.MUST).add(term, Occur.SHOULD).build();
    QueryParts parts =
        QueryParts.of(
            new BooleanQuery.Builder()
                .add(inner, Occur.FILTER)
                .add(phrase, Occur.MUST)
                .add(gcl("y"), Occur.MUST_NOT)
                .add(new TermQuery(new Term("f", "d")), Occur.MUST_NOT)
                .build());
    assertThat(parts.gcl()).map(Query.class::cast).containsExactly(gcl);
    assertThat(parts.others()).containsExactlyInAnyOrder(phrase, term);
  }

  private static Query gcl(String query) throws IOException {
    return GclRequest.of("f", query, Scoring.CONSTANT, 0)
        .toQuery(Shard.text("f", STOPPING), null, null, StopSignal.FROM_READER, warning -> {});
  }

  private static List<Mark> marks(List<Object> values, String query) throws IOException {
    FieldOptions options = new FieldOptions(false, false);
    List<Mark> marks = new ArrayList<>();
    try (IndexWriter writer =
            new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(STOPPING));
        MarkingAnalyzer analyzer = new MarkingAnalyzer(STOPPING, "f", gcl(query))) {
      writer.addDocument(
          values.stream().map(v -> options.field("f", v, FieldOptions.indexed(false))).toList());
      try (IndexReader reader = DirectoryReader.open(writer)) {
        analyzer.moveTo(new IndexSearcher(reader), reader.leaves().get(0), 0);
      }
      for (int value = 0; value < values.size(); value++) {
        try (TokenStream tokens = analyzer.tokenStream("f", options.text(values.get(value)))) {
          CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
          OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
          tokens.reset();
          while (tokens.incrementToken()) {
            if (!Character.isLetter(term.charAt(0))) {
              marks.add(new Mark(value, offsets.startOffset(), offsets.endOffset()));
            }
          }
          tokens.end();
        }
      }
    }
    return marks;
  }
}
