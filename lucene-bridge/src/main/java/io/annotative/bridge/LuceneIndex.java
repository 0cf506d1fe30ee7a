package io.annotative.bridge;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.internal.LuceneVersions;
import io.annotative.index.CapturingHits;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.io.Gate;
import io.annotative.internal.query.aggregate.TableSource;
import io.annotative.internal.query.eval.Gated;
import io.annotative.internal.query.plan.BareNames;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.StoredText;
import io.annotative.internal.vector.LivePart;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import io.annotative.store.CheckReport;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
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
 *
 * <p>Any thread may close it at any time: a call that is under way finishes or throws {@link
 * org.apache.lucene.store.AlreadyClosedException}, and later calls throw that, also those on its
 * hits.
 */
public final class LuceneIndex implements IndexView {
  private final DirectoryReader reader;
  private final Gate gate;
  private final Words words;
  private final long addressLimit;
  private final List<RecordSegment> segments = new ArrayList<>();
  private final Map<String, VectorSet> vectors = new ConcurrentHashMap<>();

  private LuceneIndex(DirectoryReader reader, Words words, long addressLimit, Closeable owned)
      throws IOException {
    this.reader = reader;
    this.words = words;
    this.addressLimit = addressLimit;
    this.gate = new Gate("the index", owned);
    for (LeafReaderContext leaf : reader.leaves()) {
      segments.add(new RecordSegment(leaf.reader(), words));
    }
  }

  /** Returns a view of a writer's records, committed or not. The caller keeps the reader open. */
  static LuceneIndex over(DirectoryReader reader, Words words, long addressLimit)
      throws IOException {
    return new LuceneIndex(reader, words, addressLimit, () -> {});
  }

  /** As {@link #open(Path, Words)}, for an index with any of the library's own words. */
  public static LuceneIndex open(Path directory) throws IOException {
    return read(directory, null);
  }

  /**
   * Opens the latest commit. It takes no lock and writes nothing.
   *
   * @throws IndexNotFoundException if there is no index
   * @throws IllegalArgumentException if it was written with another tokenizer or featurizer
   */
  public static LuceneIndex open(Path directory, Words words) throws IOException {
    return read(directory, requireNonNull(words));
  }

  private static LuceneIndex read(Path directory, @Nullable Words wanted) throws IOException {
    requireIndex(directory);
    Directory files = FSDirectory.open(directory);
    DirectoryReader opened = null;
    try {
      opened = Layout.openReader(files, directory);
      opened = Layers.wrap(opened);
      DirectoryReader reader = opened;
      Words words = Layout.words(reader, wanted);
      return new LuceneIndex(
          reader,
          words,
          Layout.nextAddress(reader, words, directory),
          () -> IOUtils.close(reader, files));
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(opened, files);
      throw t;
    }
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
    Hits hits = new IndexHits(segments, settle(query), from, to);
    return CapturingHits.of(this, query, Gated.hits(gate, hits));
  }

  @Override
  public long count(Expr query) throws IOException {
    Expr settled = settle(query);
    return gate.call(() -> AddressedSegment.count(segments, settled));
  }

  /** Describes the plan for the largest segment. Each is planned for its own lists. */
  @Override
  public String explain(Expr query) throws IOException {
    Expr settled = settle(query);
    return gate.call(() -> AddressedSegment.explain(segments, settled));
  }

  /** As {@link IndexView#translate}. Deleted records add nothing. */
  private Expr settle(Expr query) throws IOException {
    Planner.checkFinite(query);
    gate.checkOpen();
    return BareNames.resolve(query, words, this::hasFeature);
  }

  @Override
  public String translate(long start, long end) throws IOException {
    return gate.call(() -> AddressedSegment.translate(segments, start, end));
  }

  @Override
  public boolean hasFeature(String name) throws IOException {
    return gate.call(() -> LuceneFeatures.exists(reader, Layout.CONTENT, name));
  }

  @Override
  public Features features(String prefix) throws IOException {
    return Gated.features(
        gate, gate.call(() -> new LuceneFeatures(reader, Layout.CONTENT, prefix)));
  }

  /** Writes the records in order, each ending in a line feed. JSON and rows make JSON Lines. */
  public void export(Appendable out) throws IOException {
    for (RecordSegment segment : segments) {
      for (int doc = 0; doc < segment.documents(); doc++) {
        String record = stored(segment, doc);
        if (record != null) {
          out.append(record).append(record.endsWith("\n") ? "" : "\n");
        }
      }
    }
  }

  private @Nullable String stored(RecordSegment segment, int doc) throws IOException {
    return gate.call(
            () ->
                Optional.ofNullable(segment.read(doc))
                    .map(text -> text.notation().source(text.stored())))
        .orElse(null);
  }

  /** Returns the index's size. */
  public LuceneInfo info() throws IOException {
    return gate.call(this::measure);
  }

  private LuceneInfo measure() throws IOException {
    long bytes = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      bytes +=
          ((SegmentReader) FilterLeafReader.unwrap(leaf.reader())).getSegmentInfo().sizeInBytes();
    }
    return new LuceneInfo(segments.size(), reader.numDeletedDocs(), bytes);
  }

  /**
   * Copies this commit, verifying it, to a directory that is missing or empty, or that holds a
   * backup which did not finish. Call it soon after opening: it fails if a sink has replaced the
   * commit before the copy begins.
   */
  public void backup(Path target) throws IOException {
    gate.run(() -> CommitFiles.copy(reader.getIndexCommit(), target));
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
    gate.checkOpen();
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

  @Internal
  @Override
  public String plainRecord(long start) throws IOException {
    return gate.call(
        () -> {
          RecordSegment segment = segments.get(AddressedSegment.locate(segments, start));
          StoredText text = segment.read(segment.documentAt(start));
          return text != null && text.notation() == Notation.PLAIN
              ? text.notation().source(text.stored())
              : "";
        });
  }

  @Internal
  @Override
  public VectorSet vectorSet(String name) throws IOException {
    VectorSet known = vectors.get(name);
    return known != null ? known : gate.call(() -> readVectors(name));
  }

  private VectorSet readVectors(String name) throws IOException {
    List<LivePart> parts = new ArrayList<>();
    for (RecordSegment segment : segments) {
      DocumentVectors part = new DocumentVectors(segment, name);
      if (part.dimension() > 0) {
        parts.add(new LivePart(part, null));
      }
    }
    VectorSet set = new VectorSet(name, parts, gate);
    if (!parts.isEmpty()) {
      vectors.put(name, set);
    }
    return set;
  }

  @Internal
  @Override
  public List<String> vectorNames() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (FieldInfo field : gate.call(() -> FieldInfos.getMergedFieldInfos(reader))) {
      String name = field.name.substring(field.name.indexOf(':') + 1);
      if (field.name.startsWith(DocumentVectors.PREFIX) && vectorSet(name).dimension() > 0) {
        names.add(name);
      }
    }
    return List.copyOf(names);
  }

  @Internal
  @Override
  public Map<String, String> properties() throws IOException {
    return gate.call(() -> Layout.properties(reader));
  }

  @Internal
  @Override
  public TableSource tables() {
    return new LuceneTables(this, segments, gate);
  }

  @Internal
  @Override
  public long origin(long address) throws IOException {
    return segments.isEmpty() ? 0 : gate.call(() -> recordStart(address));
  }

  /** Returns the first address of the record that holds an address. */
  long recordStart(long address) throws IOException {
    RecordSegment segment = segments.get(AddressedSegment.locate(segments, address));
    return segment.base(segment.documentAt(address));
  }

  @Override
  public void close() throws IOException {
    gate.close();
  }
}
