package io.annotative.bridge;

import static java.util.Objects.requireNonNull;

import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.RewritingMergePolicy;
import io.annotative.codec.internal.IndexedTerms;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.index.NameReadings;
import io.annotative.index.RecordSink;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.key.KeyedSink;
import io.annotative.internal.pipeline.PropertyChanges;
import io.annotative.internal.store.erase.Echoes;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.StoredText;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Adds records to a Lucene index in the annotative codec, one document each.
 *
 * <pre>{@code
 * try (LuceneSink sink = LuceneSink.open(path)) {
 *   sink.add(new AnnotatedText().appendText("Call me Ishmael.").annotate(":", 0, 2));
 *   sink.commit();
 * }
 * }</pre>
 *
 * <p>Nothing is visible or durable before {@link #commit}. An index has one sink at a time, and a
 * sink belongs to one thread.
 */
public final class LuceneSink implements RecordSink, Closeable {
  private static final double BUFFER_MEGABYTES =
      Math.min(64, Runtime.getRuntime().maxMemory() / 8e6);

  private final Path path;
  private final boolean madeDirectory;
  private final Words words;
  private final Directory directory;
  private final IndexWriter writer;
  private final ByteBuffersDataOutput text = ByteBuffersDataOutput.newResettableInstance();
  private @Nullable DirectoryReader committed;
  private @Nullable LateSink late;
  private long nextAddress;
  private Map<String, String> properties = Map.of();

  /** The bases of the records that others replace. Deleting any costs a pass over all. */
  private LongStream.Builder replaced = LongStream.builder();

  private LuceneSink(Path path, @Nullable Words wanted) throws IOException {
    this.path = path;
    Layout.checkWritable(path, wanted);
    this.madeDirectory = Files.notExists(path);
    this.directory = FSDirectory.open(path);
    IndexWriter opened = null;
    try {
      opened = new IndexWriter(directory, config());
      if (DirectoryReader.indexExists(directory)) {
        committed = Layers.wrap(Layout.openReader(directory, path));
        this.words = Layout.words(committed, wanted);
        nextAddress = Layout.nextAddress(committed, words, path);
        properties = Layout.properties(committed);
      } else {
        this.words = wanted != null ? wanted : Words.standard();
      }
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(committed, opened, directory);
      if (t instanceof LockObtainFailedException) {
        throw new LockObtainFailedException(
            path + " is being written by another program or sink", t);
      }
      throw t;
    }
    this.writer = opened;
  }

  /**
   * As {@link #open(Path, Words)}, for an index with any of the library's own words. A new one gets
   * the standard words.
   */
  public static LuceneSink open(Path directory) throws IOException {
    LuceneVersions.checkFormat();
    return new LuceneSink(directory, null);
  }

  /**
   * Opens the index in a directory, or begins one if the directory is missing or empty.
   *
   * @throws LockObtainFailedException if another writer has it open
   * @throws IllegalArgumentException if it was written with another tokenizer or featurizer
   */
  public static LuceneSink open(Path directory, Words words) throws IOException {
    LuceneVersions.checkFormat();
    return new LuceneSink(directory, requireNonNull(words));
  }

  /**
   * Merging only neighbours keeps documents in the order of their addresses. Merging in the calling
   * thread means that no merge is lost to a short-lived sink, and that its errors reach the caller.
   */
  private static IndexWriterConfig config() {
    LogByteSizeMergePolicy neighbours = new LogByteSizeMergePolicy();
    neighbours.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(new AnnotativeCodec())
        .setMergePolicy(neighbours)
        .setMergeScheduler(new SerialMergeScheduler())
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB(BUFFER_MEGABYTES)
        .setCommitOnClose(false);
  }

  @Override
  public Words words() {
    return words;
  }

  @Override
  public void add(AnnotatedText record) throws IOException {
    if (record.size() == 0) {
      throw new IllegalArgumentException("a record must have at least one address");
    }
    if (!record.words().equals(words)) {
      throw new IllegalArgumentException("the record's words are not those of the index");
    }
    RecordData data = record.data().seal();
    text.reset();
    StoredText.write(data, text);
    writer.addDocument(
        List.of(
            new NumericDocValuesField(Layout.BASE, nextAddress),
            new StoredField(Layout.TEXT, text.toArrayCopy()),
            new AnnotatedField(Layout.CONTENT, record)));
    nextAddress += data.extent();
  }

  /** Takes a view's records, as a reader in this layout, and all else that the view has. */
  void fill(LeafReader records, IndexView view) throws IOException {
    writer.addIndexes(SlowCodecReaderWrapper.wrap(records));
    nextAddress = view.addressLimit();
    properties = view.properties();
    VectorChanges.copy(view, writer);
  }

  /**
   * Returns a sink for annotations on the records of the last commit, which serves until the next.
   * They are kept as a late layer, so no text is indexed again. An annotation or link must stay
   * within one record, and its feature cannot be a plain word.
   */
  public AnnotationSink annotations() throws IOException {
    if (late == null) {
      late = new LateSink(LuceneIndex.open(path, words));
    }
    return late;
  }

  /** Tells whether a record had this feature at the last commit. */
  public boolean hasFeature(String name) throws IOException {
    return committed != null && LuceneFeatures.exists(committed, Layout.CONTENT, name);
  }

  /**
   * Deletes every record so far that was added with this feature. Their addresses are not used
   * again.
   */
  public void deleteRecords(String feature) throws IOException {
    writer.deleteDocuments(new Term(Layout.CONTENT, FeatureNames.check(feature)));
  }

  /**
   * Deletes the records that are a query's hits at the last commit, and returns how many hits there
   * were.
   *
   * @throws IllegalArgumentException if a hit does not hold all of an annotation {@code :}, and so
   *     may be only part of a record; then nothing is deleted
   */
  public long erase(Expr query) throws IOException {
    if (committed == null) {
      return 0;
    }
    try (LuceneIndex index = LuceneIndex.open(path, words)) {
      NameReadings.checkErasable(index, query);
      if (index.hits(query.notContaining(Expr.feature(FeatureNames.RECORD))).next()) {
        throw new IllegalArgumentException(
            "a Lucene index erases only whole records, and some hits are less; for their records,"
                + " erase "
                + Expr.feature(FeatureNames.RECORD).containing(query));
      }
      return delete(basesOf(index, query));
    }
  }

  private static long[] basesOf(LuceneIndex index, Expr records) throws IOException {
    LongStream.Builder found = LongStream.builder();
    for (Hits hits = index.hits(records); hits.next(); ) {
      found.add(index.recordStart(hits.start()));
    }
    return found.build().toArray();
  }

  private long delete(long[] bases) throws IOException {
    if (bases.length > 0) {
      writer.deleteDocuments(NumericDocValuesField.newSlowSetQuery(Layout.BASE, bases));
    }
    return bases.length;
  }

  /**
   * Returns a sink, for use until the next commit, that adds each record in place of the committed
   * ones in which a query has a hit with exactly the same text. It refuses a record unless it has
   * one hit, with a text that no earlier one had.
   */
  public RecordSink keyedBy(Expr key) throws IOException {
    LuceneIndex index = committed == null ? null : LuceneIndex.over(committed, words, nextAddress);
    return new KeyedSink(
        this,
        key,
        records -> {
          if (index != null) {
            Arrays.stream(basesOf(index, records)).forEach(replaced::add);
          }
        });
  }

  /**
   * Merges the segments into one, without the deleted records and the edges that are named with
   * their text. It changes no other hit.
   */
  public void compact() throws IOException {
    boolean thinned = deleteEdgesOfErasedText();
    writer.forceMerge(1);
    if (needsRewriting(thinned)) {
      MergePolicy usual = writer.getConfig().getMergePolicy();
      writer.getConfig().setMergePolicy(new RewritingMergePolicy(usual));
      try {
        writer.forceMerge(1);
      } finally {
        writer.getConfig().setMergePolicy(usual);
      }
    }
  }

  private boolean deleteEdgesOfErasedText() throws IOException {
    try (DirectoryReader current = Layers.wrap(DirectoryReader.open(writer));
        LateSink edges = new LateSink(LuceneIndex.over(current, words, nextAddress))) {
      boolean found = Echoes.deleteEdges(edges);
      edges.applyTo(writer);
      return found;
    }
  }

  /**
   * A lone segment is not merged. So it stays in the format of the release that wrote it, and keeps
   * its layers as they were beside their updates.
   */
  private boolean needsRewriting(boolean thinned) throws IOException {
    try (DirectoryReader current = DirectoryReader.open(writer)) {
      for (LeafReaderContext leaf : current.leaves()) {
        SegmentReader segment = (SegmentReader) leaf.reader();
        if ((thinned && segment.getSegmentInfo().hasFieldUpdates())
            || (segment.terms(Layout.CONTENT) instanceof IndexedTerms own && own.isOld())) {
          return true;
        }
      }
      return false;
    }
  }

  /** Makes all the changes so far visible and durable, at once. More may follow. */
  public void commit() throws IOException {
    if (late != null) {
      late.applyTo(writer);
      properties = PropertyChanges.apply(properties, late.propertyChanges());
      late.close();
      late = null;
    }
    delete(replaced.build().toArray());
    replaced = LongStream.builder();
    writer.flush(); // This runs the merges that are due, so that the commit holds their results.
    writer.setLiveCommitData(Layout.commitData(words, nextAddress, properties).entrySet());
    writer.commit();
    DirectoryReader stale = committed;
    committed = Layers.wrap(Layout.openReader(directory, path));
    IOUtils.close(stale);
  }

  /** Drops the changes since the last commit. A directory made for them alone is removed. */
  @Override
  public void close() throws IOException {
    boolean wasOpen = writer.isOpen();
    IOUtils.close(late, committed, writer::rollback, directory);
    if (wasOpen && madeDirectory && !LuceneIndex.exists(path)) {
      IOUtils.deleteFilesIgnoringExceptions(path.resolve(IndexWriter.WRITE_LOCK_NAME), path);
    }
  }
}
