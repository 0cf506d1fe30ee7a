package io.annotative.benchmarks;

import static java.util.Objects.requireNonNull;

import io.annotative.benchmarks.ScaleTrial.Engine;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.rank.Ranker;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The passages in Lucene, added by a thread per core: either the words' positions, or the stems'
 * frequencies with the stored ids and text.
 */
final class LuceneAtScale implements ScaleEngine {
  private static final Similarity BM25 = new BM25Similarity(Ranker.DEFAULT_K1, Ranker.DEFAULT_B);
  private static final FieldType WORDS = new FieldType(AnnotatedField.TYPE);
  private static final FieldType STEMS = new FieldType(TextField.TYPE_STORED);

  static {
    WORDS.setOmitNorms(true);
    STEMS.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
  }

  private final Directory directory;
  private final Analyzer analyzer;
  private final Engine engine;
  private @Nullable IndexSearcher searcher;

  LuceneAtScale(Path folder, Analyzer analyzer, Engine engine) throws IOException {
    this.directory = FSDirectory.open(folder);
    this.analyzer = analyzer;
    this.engine = engine;
  }

  @Override
  public void build(Path passages, int count) throws Exception {
    // Like the store, it merges once, at the end.
    LogDocMergePolicy once = new LogDocMergePolicy();
    once.setMergeFactor(1000);
    once.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setCodec(engine == Engine.CODEC ? new AnnotativeCodec() : Codec.getDefault())
            .setSimilarity(BM25)
            .setMergePolicy(once)
            .setUseCompoundFile(false)
            .setRAMBufferSizeMB(Math.min(256, (double) Runtime.getRuntime().maxMemory() / 5e6));
    int threads = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (IndexWriter writer = new IndexWriter(directory, config);
        BufferedReader lines = Files.newBufferedReader(passages)) {
      AtomicInteger left = new AtomicInteger(count);
      Callable<Integer> adder = () -> add(lines, left, writer);
      for (Future<Integer> done : pool.invokeAll(Collections.nCopies(threads, adder))) {
        done.get();
      }
      writer.forceMerge(1);
    } finally {
      pool.shutdown();
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setSimilarity(BM25);
    searcher.setQueryCache(null);
  }

  private int add(BufferedReader lines, AtomicInteger left, IndexWriter writer) throws IOException {
    AnnotatedText record = new AnnotatedText();
    int added = 0;
    for (; left.getAndDecrement() > 0; added++) {
      String line = lines.readLine();
      int tab = line.indexOf('\t');
      String text = line.substring(tab + 1);
      writer.addDocument(
          engine == Engine.LUCENE_STEMS
              ? List.of(
                  new StoredField("id", line.substring(0, tab)),
                  new Field(RankedIndexes.FIELD, text, STEMS))
              : List.of(
                  new AnnotatedField(
                      TextIndex.FIELD, record.reset(Syntax.PLAIN).appendText(text), WORDS)));
    }
    return added;
  }

  @Override
  public List<Float> topTen(Map<String, Float> terms) throws IOException {
    return Arrays.stream(RankedIndexes.best(requireNonNull(searcher), terms, 10))
        .map(hit -> hit.score)
        .toList();
  }

  @Override
  public long count(StructuralClass kind, List<String> words) throws IOException {
    return requireNonNull(searcher)
        .count(engine == Engine.CODEC ? kind.ours(words) : kind.peer(words));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searcher == null ? null : searcher.getIndexReader(), directory);
  }
}
