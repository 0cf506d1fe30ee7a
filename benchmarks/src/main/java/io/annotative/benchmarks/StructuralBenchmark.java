package io.annotative.benchmarks;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.internal.FeatureNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Our query on our codec against Lucene's interval and phrase queries on its default codec, both
 * counting documents through an {@link IndexSearcher} without a cache.
 */
final class StructuralBenchmark implements Benchmark {
  private static final int QUERIES_PER_CLASS = 60;
  private static final int BUILDS = 3;
  private static final long SEED = 2025;

  @Override
  public void run(Setting setting) throws Exception {
    Corpus corpus = Corpus.dictionary(setting);
    setting.say("Text: " + corpus.description());
    Path ours = setting.work().resolve("ours");
    Path peer = setting.work().resolve("peer");
    setting.say(
        String.format(
            Locale.ROOT,
            "%n%-18s %9s %9s %11s %9s %9s %11s",
            "indexing",
            "ours, MB",
            "stock, MB",
            "ours/stock",
            "ours, s",
            "stock, s",
            "ours/stock"));
    compareIndexing(setting, corpus, TextIndex.Content.PLAIN, "plain text", ours, peer);
    compareIndexing(setting, corpus, TextIndex.Content.SPANS, "spans and values", ours, peer);
    TextIndex.build(corpus, TextIndex.Content.STOPS, Codec.getDefault(), peer);
    try (Directory ourFiles = FSDirectory.open(ours);
        Directory peerFiles = FSDirectory.open(peer);
        DirectoryReader ourReader = DirectoryReader.open(ourFiles);
        DirectoryReader peerReader = DirectoryReader.open(peerFiles)) {
      compareQueries(setting, ourReader, peerReader);
    }
  }

  private static void compareIndexing(
      Setting setting,
      Corpus corpus,
      TextIndex.Content content,
      String title,
      Path ours,
      Path stock)
      throws IOException {
    double[] ourSeconds = new double[BUILDS];
    double[] stockSeconds = new double[BUILDS];
    for (int round = -1; round < BUILDS; round++) {
      int i = Math.max(0, round);
      ourSeconds[i] = TextIndex.build(corpus, content, new AnnotativeCodec(), ours);
      stockSeconds[i] = TextIndex.build(corpus, content, Codec.getDefault(), stock);
    }
    double ourSize = (double) Setting.bytesIn(ours) / 1e6;
    double stockSize = (double) Setting.bytesIn(stock) / 1e6;
    double ourTime = Comparison.median(ourSeconds);
    double stockTime = Comparison.median(stockSeconds);
    setting.say(
        String.format(
            Locale.ROOT,
            "%-18s %9.2f %9.2f %11.2f %9.2f %9.2f %11.2f",
            title,
            ourSize,
            stockSize,
            ourSize / stockSize,
            ourTime,
            stockTime,
            ourTime / stockTime));
  }

  private static void compareQueries(Setting setting, IndexReader ours, IndexReader peer)
      throws Exception {
    Bands bands = new Bands(peer.leaves().get(0).reader(), TextIndex.FIELD, SEED);
    long stops = peer.totalTermFreq(new Term(TextIndex.FIELD, TextIndex.FULL_STOP));
    long marks = peer.totalTermFreq(new Term(TextIndex.FIELD, FeatureNames.MARKS));
    setting.say(
        String.format(
            Locale.ROOT,
            "%n%,d documents, %,d sentences, %,d words; bands of %d, %d and %d words; %d queries a class",
            peer.maxDoc(),
            stops,
            peer.getSumTotalTermFreq(TextIndex.FIELD) - stops - marks,
            bands.size(Bands.Band.HIGH),
            bands.size(Bands.Band.MEDIUM),
            bands.size(Bands.Band.LOW),
            QUERIES_PER_CLASS));
    Comparison comparison = new Comparison(setting, "Lucene", 100);
    for (StructuralClass kind : StructuralClass.values()) {
      for (Bands.Band band : Bands.Band.values()) {
        List<List<String>> words =
            Stream.generate(() -> bands.draw(band, StructuralClass.WORDS))
                .limit(QUERIES_PER_CLASS)
                .toList();
        comparison.add(
            kind.title + ", " + band.name().toLowerCase(Locale.ROOT),
            counting(ours, words.stream().map(kind::ours).toList()),
            counting(peer, words.stream().map(kind::peer).toList()));
      }
    }
    comparison.run();
  }

  static Comparison.Work counting(IndexReader reader, List<Query> queries) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return () -> {
      List<Integer> counts = new ArrayList<>();
      for (Query query : queries) {
        counts.add(searcher.count(query));
      }
      return counts;
    };
  }
}
