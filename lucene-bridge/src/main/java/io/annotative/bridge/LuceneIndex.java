package io.annotative.bridge;

import io.annotative.Annotation;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.plan.Planner;
import io.annotative.internal.text.StoredText;
import io.annotative.query.Expr;
import io.annotative.store.CheckReport;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The latest commit of an index that a {@link LuceneSink} wrote. Later commits do not show in it.
 *
 * <pre>{@code
 * try (LuceneIndex index = LuceneIndex.open(path)) {
 *   for (Hits hits = index.hits(Expr.parse("<PER>")); hits.next(); ) {
 *     System.out.println(index.translate(hits.start(), hits.end()));
 *   }
 * }
 * }</pre>
 *
 * <p>Addresses run through the whole index, but no hit crosses from one record into another. The
 * value of a link counts from the start of its record. A damaged file gives a {@link
 * org.apache.lucene.index.CorruptIndexException} when it is first needed.
 */
public final class LuceneIndex implements IndexView {
  private final Directory directory;
  private final DirectoryReader reader;
  private final Words words;
  private final long addressLimit;
  private final List<RecordSegment> segments = new ArrayList<>();

  private LuceneIndex(Path path, Words words) throws IOException {
    this.words = words;
    this.directory = FSDirectory.open(path);
    DirectoryReader opened = null;
    try {
      opened = Layout.openReader(directory, path);
      opened = Layers.wrap(opened);
      this.addressLimit = Layout.nextAddress(opened, words, path);
      for (LeafReaderContext leaf : opened.leaves()) {
        segments.add(new RecordSegment(leaf.reader(), words));
      }
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(opened, directory);
      throw t;
    }
    this.reader = opened;
  }

  /** As {@link #open(Path, Words)}, for an index with the standard words. */
  public static LuceneIndex open(Path directory) throws IOException {
    return open(directory, Words.standard());
  }

  /**
   * Opens the latest commit. It takes no lock and writes nothing.
   *
   * @throws IndexNotFoundException if there is no index
   * @throws IllegalArgumentException if it was written with another tokenizer or featurizer
   */
  public static LuceneIndex open(Path directory, Words words) throws IOException {
    requireIndex(directory);
    return new LuceneIndex(directory, words);
  }

  /** Tells whether a directory holds a commit of a Lucene index. It creates nothing. */
  public static boolean exists(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      return false;
    }
    try (Directory files = FSDirectory.open(directory)) {
      return DirectoryReader.indexExists(files);
    }
  }

  static void requireIndex(Path directory) throws IOException {
    LuceneVersions.check();
    if (!exists(directory)) {
      throw new IndexNotFoundException(directory + " holds no Lucene index");
    }
  }

  @Override
  public Words words() {
    return words;
  }

  @Override
  public long addressLimit() {
    return addressLimit;
  }

  @Override
  public Hits hits(Expr query, long from, long to) throws IOException {
    Planner.checkFinite(query);
    return new IndexHits(segments, query, from, to);
  }

  @Override
  public long count(Expr query) throws IOException {
    Planner.checkFinite(query);
    return AddressedSegment.count(segments, query);
  }

  /** Describes the plan for the largest segment. Each is planned for its own lists. */
  @Override
  public String explain(Expr query) throws IOException {
    Planner.checkFinite(query);
    return AddressedSegment.explain(segments, query);
  }

  /** As {@link IndexView#translate}. Deleted records add nothing. */
  @Override
  public String translate(long start, long end) throws IOException {
    return AddressedSegment.translate(segments, start, end);
  }

  @Override
  public boolean hasFeature(String name) throws IOException {
    return LuceneFeatures.exists(reader, Layout.CONTENT, name);
  }

  @Override
  public Features features(String prefix) throws IOException {
    return new LuceneFeatures(reader, Layout.CONTENT, prefix);
  }

  /** Writes the records in order, each ending in a line feed. JSON and rows make JSON Lines. */
  public void export(Appendable out) throws IOException {
    for (RecordSegment segment : segments) {
      for (int doc = 0; doc < segment.documents(); doc++) {
        StoredText text = segment.read(doc);
        if (text != null) {
          String record = text.stored();
          out.append(record).append(record.endsWith("\n") ? "" : "\n");
        }
      }
    }
  }

  /** Returns the index's size. */
  public LuceneInfo info() throws IOException {
    long bytes = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      bytes +=
          ((SegmentReader) FilterLeafReader.unwrap(leaf.reader())).getSegmentInfo().sizeInBytes();
    }
    return new LuceneInfo(segments.size(), reader.numDeletedDocs(), bytes);
  }

  /**
   * Copies this commit, verifying it, to a directory that is missing or empty. Call it soon after
   * opening: it fails if a sink has replaced the commit before the copy begins.
   */
  public void backup(Path target) throws IOException {
    CommitFiles.copy(reader.getIndexCommit(), target);
  }

  /** Verifies the checksum of every file of the latest commit. It takes no lock. */
  public static CheckReport check(Path directory) throws IOException {
    requireIndex(directory);
    try (Directory files = FSDirectory.open(directory)) {
      return CommitFiles.check(files);
    }
  }

  /** Returns the addresses of the live record that holds an address, or null. */
  @Nullable Annotation recordAt(long address) throws IOException {
    if (segments.isEmpty()) {
      return null;
    }
    RecordSegment segment = segments.get(AddressedSegment.locate(segments, address));
    int doc = segment.documentAt(address);
    StoredText text = segment.read(doc);
    long base = segment.base(doc);
    return text == null || address < base || address >= base + text.tokens()
        ? null
        : new Annotation(base, base + text.tokens() - 1);
  }

  /** Returns the first address of the record that holds an address. */
  long recordStart(long address) throws IOException {
    RecordSegment segment = segments.get(AddressedSegment.locate(segments, address));
    return segment.base(segment.documentAt(address));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
