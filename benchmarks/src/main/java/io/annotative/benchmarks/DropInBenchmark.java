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
import org.apache.lucene.index.LogDocMergePolicy;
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
      Comparison comparison = new Comparison(setting, "stock", 250);
      DropInQueries.of(setting, peerReader.leaves().get(0).reader())
          .forEach(
              (name, queries) -> {
                comparison.add(
                    name + ", top 10", ranking(ourReader, queries), ranking(peerReader, queries));
                comparison.add(
                    name + ", count", counting(ourReader, queries), counting(peerReader, queries));
              });
      comparison.run();
    }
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
