package io.annotative.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class WordsViewTest {
  private static final Analyzer ANALYZER = new StandardAnalyzer();
  private static final WordsView VIEW = WordsView.of("f", FeatureTerms.of(ANALYZER));
  private static final String TEXT = "O'Neil paid 3.5 to a_b at x:y";
  private static final List<String> WORDS =
      List.of("3.5", "a_b", "at", "o'neil", "paid", "to", "x:y");
  private static final List<String> FEATURES =
      List.of("<LOC>", "privileged:", "pos=noun", "B-PER", "my-tag", "ner.person", "my_tag", "a:b");

  @Test
  void hasEveryWordAndNoFeature() throws IOException {
    for (boolean ours : List.of(true, false)) {
      assertThat(terms(shard(ours).reader)).isEqualTo(WORDS);
    }
  }

  @Test
  void tellsFeaturesThatHaveNoMarkers() throws IOException {
    List<Span> spans = new ArrayList<>(List.of(new Span("ner.person", 0, 11)));
    FEATURES.subList(0, 5).forEach(feature -> spans.add(new Span(feature, 0, 6)));
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(ANALYZER))) {
      writer.addDocument(List.of(new AnnotatedField("f", TEXT, spans)));
      assertThat(terms(DirectoryReader.open(writer))).isEqualTo(WORDS);
    }
  }

  @Test
  void patternsMeetOnlyWordsWhileExactTermsAndGclSeeFeatures() throws IOException {
    Shard shard = shard(true);
    IndexSearcher searcher = new IndexSearcher(shard.reader);
    searcher.setQueryCache(null);
    WordQueries queries = new WordQueries(VIEW);
    for (Query leaky :
        List.of(
            new PrefixQuery(new Term("f", "privileg")),
            new WildcardQuery(new Term("f", "*LOC*")),
            new FuzzyQuery(new Term("f", "privileged"), 1),
            TermRangeQuery.newStringRange("f", "m", "o", true, true))) {
      assertThat(searcher.count(leaky)).isOne();
      assertThat(searcher.count(queries.mend(leaky))).as("%s", leaky).isZero();
    }
    Query gcl = shard.query("\"query\": \"pos=*\"");
    assertThat(queries.leaks(gcl)).isFalse();
    assertThat(searcher.count(queries.whole(gcl))).isOne();
    assertThat(searcher.count(queries.whole(new PrefixQuery(new Term("f", "pos"))))).isZero();
    assertThat(searcher.count(queries.mend(new TermQuery(new Term("f", "<LOC>"))))).isOne();
    assertThat(searcher.count(queries.mend(new PrefixQuery(new Term("f", "o'"))))).isOne();
  }

  private static Shard shard(boolean ours) throws IOException {
    List<?> spans =
        FEATURES.stream().map(name -> Map.of("feature", name, "start", 0, "end", 6)).toList();
    return new Shard(
        Shard.TEXT, ANALYZER, ours, List.of(List.of(Map.of("text", TEXT, "spans", spans))));
  }

  private static List<String> terms(IndexReader reader) throws IOException {
    List<String> all = new ArrayList<>();
    TermsEnum terms = MultiTerms.getTerms(VIEW.of(reader), "f").iterator();
    while (terms.next() != null) {
      all.add(terms.term().utf8ToString());
    }
    return all;
  }
}
