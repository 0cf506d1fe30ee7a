package io.annotative.experiments.internal.engine;

import io.annotative.codec.AnnotativeCodec;
import io.annotative.experiments.internal.collection.SourceDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/** Writes a collection as a Lucene index on the annotative codec. */
final class LuceneIndexer {
  static final String ID = "id";
  static final String CONTENTS = Searcher.CONTENTS;

  // The keys of the commit's data.
  static final String ANALYSIS = "annotative.analysis";
  static final String IMPACTS = "annotative.impacts";
  static final String FIELDS = "annotative.fields";

  private static final int BATCH_DOCUMENTS = 256;
  private static final int BATCH_CHARACTERS = 1 << 20;

  private final IndexWriter writer;
  private final IndexSettings settings;
  private final Pipeline<Long> pipeline;
  private final FieldType contents = new FieldType();
  private List<SourceDocument> batch = new ArrayList<>();
  private long characters;

  private LuceneIndexer(IndexWriter writer, IndexSettings settings, Pipeline<Long> pipeline) {
    this.writer = writer;
    this.settings = settings;
    this.pipeline = pipeline;
    boolean positions = settings.positions() && !settings.analysis().readsVectors();
    contents.setIndexOptions(
        positions ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS_AND_FREQS);
    contents.setStoreTermVectors(settings.docVectors());
    contents.setOmitNorms(settings.impacts());
    contents.freeze();
  }

  /** Gives {@code complete} the number of documents as soon as they can be searched. */
  static void index(Path index, IndexSettings settings, Engine.Feed feed, LongConsumer complete)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(settings.analysis().analyzer())
            .setCodec(new AnnotativeCodec())
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setRAMBufferSizeMB(Math.min(1024, Runtime.getRuntime().maxMemory() / (8 * 1e6)))
            .setUseCompoundFile(false)
            .setCommitOnClose(false);
    try (Directory directory = FSDirectory.open(index)) {
      if (DirectoryReader.indexExists(directory)
          && !SegmentInfos.readLatestCommit(directory).getUserData().containsKey(ANALYSIS)) {
        throw Engine.foreign(index);
      }
      try (IndexWriter writer = new IndexWriter(directory, config);
          Pipeline<Long> pipeline = new Pipeline<>(settings.threads(), sequence -> {})) {
        LuceneIndexer indexer = new LuceneIndexer(writer, settings, pipeline);
        long documents = feed.into(indexer::add);
        indexer.submit();
        pipeline.finish();
        if (settings.optimize()) {
          writer.forceMerge(1);
        }
        writer.setLiveCommitData(
            Map.of(
                    ANALYSIS,
                    settings.analysis().name(),
                    IMPACTS,
                    "" + settings.impacts(),
                    FIELDS,
                    String.join(" ", settings.fields()))
                .entrySet());
        writer.commit();
        complete.accept(documents);
      }
    }
  }

  private void add(SourceDocument document) throws IOException {
    if (new BytesRef(document.id()).length > IndexWriter.MAX_TERM_LENGTH) {
      throw new IllegalArgumentException(
          "the id is longer than " + IndexWriter.MAX_TERM_LENGTH + " bytes");
    }
    batch.add(document);
    characters += document.indexed().length();
    if (batch.size() == BATCH_DOCUMENTS || characters > BATCH_CHARACTERS) {
      submit();
    }
  }

  private void submit() throws IOException {
    List<SourceDocument> full = batch;
    batch = new ArrayList<>();
    characters = 0;
    pipeline.submit(
        () -> {
          long sequence = 0;
          for (SourceDocument document : full) {
            try {
              sequence = writer.addDocument(fields(document));
            } catch (IllegalArgumentException e) {
              throw new IOException("document " + document.id() + ": " + e.getMessage(), e);
            }
          }
          return sequence;
        });
  }

  private Document fields(SourceDocument source) {
    Document document = new Document();
    document.add(new StringField(ID, source.id(), Field.Store.YES));
    document.add(new SortedDocValuesField(ID, new BytesRef(source.id())));
    document.add(
        source.vector() == null
            ? new Field(CONTENTS, source.contents(), contents)
            : new Field(
                CONTENTS, new Weights(settings.analysis().extract(source.vector())), contents));
    document.add(new StoredField(CONTENTS, source.indexed()));
    source.fields().forEach((field, text) -> document.add(new Field(field, text, contents)));
    if (settings.raw() && source.raw() != null) {
      document.add(new StoredField("raw", source.raw()));
    }
    return document;
  }

  /** Each term of a vector once, with its weight as its frequency. */
  private static final class Weights extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final TermFrequencyAttribute frequency = addAttribute(TermFrequencyAttribute.class);
    private final Iterator<Map.Entry<String, Float>> entries;

    Weights(Map<String, Float> weights) {
      this.entries = weights.entrySet().iterator();
    }

    @Override
    public boolean incrementToken() {
      if (!entries.hasNext()) {
        return false;
      }
      Map.Entry<String, Float> entry = entries.next();
      clearAttributes();
      term.append(entry.getKey());
      frequency.setTermFrequency(entry.getValue().intValue());
      return true;
    }
  }
}
