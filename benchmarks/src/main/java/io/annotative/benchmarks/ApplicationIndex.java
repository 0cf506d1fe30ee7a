package io.annotative.benchmarks;

import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import io.annotative.index.Hits;
import io.annotative.queries.internal.DocumentHits;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * An index as an application has it: ten segments, deleted documents, and Lucene's own analyzer.
 */
final class ApplicationIndex {
  /** An ordinary text field. */
  static final String BODY = "body";

  /** The same text with a token after each sentence, and perhaps a span over each. */
  static final String SENTENCES = "sentences";

  static final String STOP = "endofsentence";

  /** A term that one document in a hundred has. */
  static final Term FILTER = new Term("percentile", "0");

  /** The dictionary is indexed so many times over. */
  static final int COPIES = 4;

  private static final int SEGMENTS = 10;
  private static final int DELETED_PERCENT = 3;

  private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.?!])\\s");

  /** How the field {@link #SENTENCES} tells its sentences apart, beside the token. */
  enum Spans {
    /** In no other way, so that it has no payloads. */
    NONE,
    /** By {@code <s>}. */
    INDEXED,
    /** By {@code <s>}, and by a late layer with the same spans as {@code <late>}. */
    INDEXED_AND_LATE
  }

  private ApplicationIndex() {}

  /** Writes the index with one thread, and returns the seconds that this took. */
  static double build(Corpus corpus, Codec codec, Spans spans, Path folder) throws IOException {
    int documents = COPIES * corpus.documents().size();
    IndexWriterConfig config =
        new IndexWriterConfig(new StandardAnalyzer())
            .setCodec(codec)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setRAMBufferSizeMB(1024)
            .setMaxBufferedDocs((documents + SEGMENTS - 1) / SEGMENTS)
            .setUseCompoundFile(false);
    List<Field> marked = corpus.documents().stream().map(text -> marked(text, spans)).toList();
    Random random = new Random(1);
    long start = System.nanoTime();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < documents; doc++) {
        int entry = doc % marked.size();
        writer.addDocument(
            List.of(
                new TextField(BODY, corpus.documents().get(entry), Field.Store.NO),
                marked.get(entry),
                new StringField(FILTER.field(), "" + random.nextInt(100), Field.Store.NO),
                new StringField(
                    "deleted", "" + (random.nextInt(100) < DELETED_PERCENT), Field.Store.NO),
                new NumericDocValuesField("version", 1)));
      }
      writer.deleteDocuments(new Term("deleted", "true"));
      writer.commit();
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      if (spans == Spans.INDEXED_AND_LATE) {
        addLayer(writer);
      }
      return seconds;
    }
  }

  private static Field marked(String text, Spans spans) {
    StringBuilder marked = new StringBuilder();
    List<Span> sentences = new ArrayList<>();
    for (String sentence : SENTENCE_END.split(text, -1)) {
      if (!sentence.isBlank()) {
        sentences.add(new Span("<s>", marked.length(), marked.length() + sentence.length()));
        marked.append(sentence).append(' ').append(STOP).append(' ');
      }
    }
    return spans == Spans.NONE
        ? new TextField(SENTENCES, marked.toString(), Field.Store.NO)
        : new AnnotatedField(SENTENCES, marked.toString(), sentences);
  }

  private static void addLayer(IndexWriter writer) throws IOException {
    LayerUpdate update = new LayerUpdate(SENTENCES, "sentences");
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        DocumentHits sentences =
            SegmentQuery.of(leaf.reader(), SENTENCES, Expr.feature("<s>"), Words.standard())
                .hits(false);
        for (int doc = -1; (doc = sentences.advance(doc + 1)) != DocIdSetIterator.NO_MORE_DOCS; ) {
          LateAnnotations layer = new LateAnnotations();
          for (Hits hits = sentences.hits(); hits.next(); ) {
            layer.add("<late>", (int) hits.start(), (int) hits.end());
          }
          update.put(DocumentVersion.of(leaf.reader(), doc), layer);
        }
      }
    }
    update.applyTo(writer);
  }
}
