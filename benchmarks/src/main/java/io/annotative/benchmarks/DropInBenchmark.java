package io.annotative.benchmarks;

import io.annotative.codec.AnnotativeCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Lucene's own queries on an ordinary text field, in our postings format and in the default one.
 * Nothing else differs.
 */
final class DropInBenchmark implements Benchmark {
  private static final int WALKS = 11;

  @Override
  public void run(Setting setting) throws Exception {
    Corpus corpus = Corpus.dictionary(setting);
    setting.say("Text: " + corpus.description());
    Path ours =
        index(corpus, AnnotativeCodec.forFields(TextIndex.FIELD), setting.work().resolve("ours"));
    Path peer = index(corpus, Codec.getDefault(), setting.work().resolve("peer"));
    setting.say(
        String.format(
            Locale.ROOT,
            "Size: ours %.2f MB, stock %.2f MB",
            (double) Setting.bytesIn(ours) / 1e6,
            (double) Setting.bytesIn(peer) / 1e6));
    try (Directory ourFiles = FSDirectory.open(ours);
        Directory peerFiles = FSDirectory.open(peer);
        DirectoryReader ourReader = DirectoryReader.open(ourFiles);
        DirectoryReader peerReader = DirectoryReader.open(peerFiles)) {
      compareWalks(setting, ourReader, peerReader);
      Comparison comparison = new Comparison(setting, "stock", 250);
      DropInQueries.of(setting, peerReader.leaves().get(0).reader())
          .forEach(
              (name, queries) -> {
                comparison.add(
                    name + ", top 10", ranking(ourReader, queries), ranking(peerReader, queries));
                // The dictionary alone answers a term's count, so that is no class.
                if (!name.startsWith("term")) {
                  comparison.add(
                      name + ", count",
                      counting(ourReader, queries),
                      counting(peerReader, queries));
                }
              });
      comparison.run();
    }
  }

  /** Times reading every position of every term, which is no query and so stays out of the mean. */
  private static void compareWalks(Setting setting, IndexReader ours, IndexReader peer)
      throws IOException {
    double[][] millis = new double[2][WALKS];
    long[] sums = new long[2];
    for (int round = -WALKS / 2; round < WALKS; round++) {
      for (int side = 0; side < 2; side++) {
        long start = System.nanoTime();
        sums[side] = walk((side == 0 ? ours : peer).leaves().get(0).reader());
        millis[side][Math.max(0, round)] = (double) (System.nanoTime() - start) / 1e6;
      }
    }
    if (sums[0] != sums[1]) {
      throw new IllegalStateException("the positions differ");
    }
    double our = Comparison.median(millis[0]);
    double stock = Comparison.median(millis[1]);
    setting.say(
        String.format(
            Locale.ROOT,
            "Walking all positions: ours %.1f ms, stock %.1f ms, %.2f times as long",
            our,
            stock,
            our / stock));
  }

  private static long walk(LeafReader segment) throws IOException {
    long sum = 0;
    PostingsEnum postings = null;
    for (TermsEnum terms = Terms.getTerms(segment, TextIndex.FIELD).iterator();
        terms.next() != null; ) {
      postings = terms.postings(postings, PostingsEnum.POSITIONS);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        for (int left = postings.freq(); left > 0; left--) {
          sum += postings.nextPosition();
        }
      }
    }
    return sum;
  }

  private static Path index(Corpus corpus, Codec codec, Path folder) throws IOException {
    // This policy keeps the documents in order, so that both sides number them alike.
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setMergePolicy(new LogDocMergePolicy());
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : corpus.documents()) {
        writer.addDocument(List.of(new TextField(TextIndex.FIELD, text, Field.Store.NO)));
      }
      writer.forceMerge(1);
    }
    return folder;
  }

  private static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private static Comparison.Work ranking(IndexReader reader, List<Query> queries) {
    IndexSearcher searcher = searcher(reader);
    return () -> {
      List<Number> answers = new ArrayList<>();
      for (Query query : queries) {
        for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
          answers.add(hit.doc);
          answers.add(hit.score);
        }
      }
      return answers;
    };
  }

  private static Comparison.Work counting(IndexReader reader, List<Query> queries) {
    IndexSearcher searcher = searcher(reader);
    return () -> {
      List<Integer> counts = new ArrayList<>();
      for (Query query : queries) {
        counts.add(searcher.count(query));
      }
      return counts;
    };
  }
}
