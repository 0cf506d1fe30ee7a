package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.Scoring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class HitReportTest {
  private static final FieldOptions TEXT = new FieldOptions(false, true);
  private static final FieldOptions JSON = new FieldOptions(true, false);

  @Test
  void everyWordOfEveryValueIsFoundAtItsCharacters() throws IOException {
    List<String> vocabulary = List.of("the", "Café", "x", "𝒳y", "sea.", "x,");
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<Object> texts = new ArrayList<>();
      List<Object> objects = new ArrayList<>();
      List<List<Integer>> inTexts = new ArrayList<>();
      List<List<Integer>> inObjects = new ArrayList<>();
      for (int index = 0; index < 4; index++) {
        StringBuilder text = new StringBuilder();
        for (int words = random.nextInt(6); words > 0; words--) {
          String word = vocabulary.get(random.nextInt(vocabulary.size()));
          if (word.startsWith("x")) {
            inTexts.add(List.of(index, text.length()));
            inObjects.add(List.of(index, "{\"k\":\"".length() + text.length()));
          }
          text.append(word).append(' ');
        }
        texts.add(text.toString());
        objects.add(Map.of("k", text.toString()));
      }
      Analyzer stopping = new StandardAnalyzer(new CharArraySet(List.of("the"), false));
      assertThat(places(report(TEXT, stopping, texts, "x"))).isEqualTo(inTexts);
      assertThat(places(report(JSON, new WordsAnalyzer(), objects, "x"))).isEqualTo(inObjects);
    }
  }

  @Test
  void hitAcrossValuesHasOnlyPositions() throws IOException {
    assertThat(report(TEXT, new WordsAnalyzer(), List.of("a", "b"), "a AND b"))
        .containsExactly(Map.of("field", "f", "positions", List.of(0L, 1L)));
  }

  @Test
  void longHitKeepsItsOffsetsButNotAllItsText() throws IOException {
    Map<String, Object> hit =
        report(TEXT, new WordsAnalyzer(), List.of("word ".repeat(400)), ":").get(0);
    assertThat(hit).containsEntry("end", 1999).containsEntry("text", "word ".repeat(200) + "…");
  }

  private static List<?> places(List<Map<String, Object>> hits) {
    return hits.stream().map(hit -> List.of(hit.get("array_index"), hit.get("start"))).toList();
  }

  private static List<Map<String, Object>> report(
      FieldOptions options, Analyzer analyzer, List<Object> values, String query)
      throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(analyzer);
    config.setCodec(RoutingCodec.over(AnnotativeCodec.forFields(), "f"::equals));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(
          values.stream().map(v -> options.field("f", v, FieldOptions.indexed(false))).toList());
      try (IndexReader reader = DirectoryReader.open(writer)) {
        Query made =
            GclRequest.of("f", query, Scoring.CONSTANT, 99)
                .toQuery("f", options.json() ? null : analyzer, reader, StopSignal.FROM_READER);
        List<Annotation> hits =
            GclQuery.within(new BoostQuery(made, 2)).get(0).firstHits(reader, 0);
        return HitReport.of("f", hits, values, options.json(), analyzer);
      }
    }
  }
}
