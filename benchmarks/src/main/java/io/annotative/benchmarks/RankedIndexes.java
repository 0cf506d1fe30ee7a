package io.annotative.benchmarks;

import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** The same texts in a compacted store and in a force-merged Lucene index, ready to be ranked. */
final class RankedIndexes implements Closeable {
  static final String FIELD = "contents";

  private final Store store;
  private final Snapshot snapshot;
  private final Ranker ranker;
  private final Directory directory;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;

  /**
   * Builds both and reports their sizes. Ids are zero-padded numbers, so that our order of ties is
   * the order of Lucene's documents and it need not sort by id.
   *
   * @param texts gives the same texts each time
   * @param analyzer gives Lucene the terms that the model's extractor finds
   */
  RankedIndexes(
      Setting setting,
      String name,
      Supplier<Stream<String>> texts,
      RankingModel model,
      Analyzer analyzer)
      throws IOException {
    Path ours = Files.createTempDirectory(setting.work(), "store");
    Path peer = Files.createTempDirectory(setting.work(), "lucene");
    long start = System.nanoTime();
    this.store = Store.open(ours);
    long count = 0;
    try (Transaction transaction = store.begin()) {
      AnnotatedText record = new AnnotatedText();
      for (Iterator<String> text = texts.get().iterator(); text.hasNext(); ) {
        String id = Long.toString(10_000_000 + count++).substring(1);
        transaction.add(fill(record, id, text.next()));
      }
      transaction.commit();
    }
    RankingModel units = overRecords(model);
    units.annotate(store);
    store.compact();
    this.snapshot = store.snapshot();
    this.ranker = new Ranker(snapshot, units);
    long between = System.nanoTime();

    Similarity similarity =
        model.hasImpacts()
            ? new DotProduct()
            : new BM25Similarity(Ranker.DEFAULT_K1, Ranker.DEFAULT_B);
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(model.hasImpacts() ? IndexOptions.DOCS_AND_FREQS : type.indexOptions());
    type.setOmitNorms(model.hasImpacts());
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setSimilarity(similarity)
            .setRAMBufferSizeMB(256)
            .setMergePolicy(new LogByteSizeMergePolicy());
    this.directory = FSDirectory.open(peer);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (Iterator<String> text = texts.get().iterator(); text.hasNext(); ) {
        writer.addDocument(List.of(new Field(FIELD, text.next(), type)));
      }
      writer.forceMerge(1);
    }
    this.reader = DirectoryReader.open(directory);
    this.searcher = new IndexSearcher(reader);
    searcher.setSimilarity(similarity);
    searcher.setQueryCache(null);
    setting.say(
        String.format(
            Locale.ROOT,
            "%s: %,d texts; the store has %.1f MB and took %.0f s, Lucene (text stored) %.1f MB and %.0f s",
            name,
            count,
            (double) snapshot.info().bytes() / 1e6,
            (double) (between - start) / 1e9,
            (double) Setting.bytesIn(peer) / 1e6,
            (double) (System.nanoTime() - between) / 1e9));
  }

  /** Makes a record of an id and a text. Marks enclose the text, so that its span has all of it. */
  static AnnotatedText fill(AnnotatedText record, String id, String text) {
    record.reset(Syntax.PLAIN).appendText(id).appendFiller("\t").appendMark("").appendText(text);
    int last = record.appendMark("").size() - 1;
    return record.annotate(":", 0, last).annotate("<id>", 0, 0).annotate("<text>", 1, last);
  }

  /** Returns a model for the records of {@link #fill}. */
  static RankingModel overRecords(RankingModel model) {
    return model.withContent(Expr.feature("<text>")).withId(Expr.feature("<id>"));
  }

  /** Returns a digest of the ids and scores of our best hits, in order. */
  long ours(Map<String, Float> query, int k) throws IOException {
    long digest = 0;
    for (RankedUnit unit : ranker.search(query, k)) {
      digest = mix(digest, Integer.parseInt(unit.id()), unit.score());
    }
    return digest;
  }

  /** As {@link #ours}. Lucene counts no hits beyond the best, and looks up no ids. */
  long peer(Map<String, Float> query, int k) throws IOException {
    long digest = 0;
    for (ScoreDoc hit : best(searcher, query, k)) {
      digest = mix(digest, hit.doc, hit.score);
    }
    return digest;
  }

  static ScoreDoc[] best(IndexSearcher searcher, Map<String, Float> query, int k)
      throws IOException {
    BooleanQuery.Builder terms = new BooleanQuery.Builder();
    query.forEach(
        (term, weight) ->
            terms.add(
                new BoostQuery(new TermQuery(new Term(FIELD, term)), weight),
                BooleanClause.Occur.SHOULD));
    return searcher.search(terms.build(), new TopScoreDocCollectorManager(k, k)).scoreDocs;
  }

  private static long mix(long digest, int id, float score) {
    return (digest * 1_000_003 + id) * 1_000_003 + Float.floatToIntBits(score);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory, snapshot, store);
  }

  /** Scores a term by its frequency, which holds its impact. */
  private static final class DotProduct extends Similarity {
    @Override
    public long computeNorm(FieldInvertState state) {
      return 1;
    }

    @Override
    public SimScorer scorer(float boost, CollectionStatistics collection, TermStatistics... terms) {
      return new SimScorer() {
        @Override
        public float score(float frequency, long norm) {
          return boost * frequency;
        }
      };
    }
  }
}
