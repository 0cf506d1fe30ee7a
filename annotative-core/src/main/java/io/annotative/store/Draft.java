package io.annotative.store;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Tasks;
import io.annotative.internal.Values;
import io.annotative.internal.pipeline.PropertyChanges;
import io.annotative.internal.store.invert.AnnotationBuffer;
import io.annotative.internal.store.invert.Buffer;
import io.annotative.internal.store.invert.RecordBuffer;
import io.annotative.internal.store.invert.VectorBuffer;
import io.annotative.internal.store.journal.SegmentFiles;
import io.annotative.internal.store.segment.Extras;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.SegmentFile;
import io.annotative.internal.store.segment.SegmentWriter;
import io.annotative.internal.text.NestedSpans;
import io.annotative.internal.text.RecordData;
import io.annotative.query.Expr;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction has written so far. When its buffers fill, the largest becomes a segment file
 * on another thread while the transaction goes on.
 */
final class Draft {
  /** A buffer below this size needs no file: its segment goes into the log. */
  private static final long MAX_INLINE_BYTES = 512 << 10;

  /** The kinds of segment, in the order in which they apply. */
  private enum Stage {
    DELETIONS,
    ERASURES,
    RECORDS,
    OWN_ANNOTATIONS,
    LATE_ANNOTATIONS,
    OWN_VECTORS,
    LATE_VECTORS
  }

  private record Written(Stage stage, SegmentFile file) {}

  private final Snapshot snapshot;
  private final PropertyChanges properties;
  private final Map<String, Ranges.Builder> deletedVectors = new TreeMap<>();
  private final SegmentFiles files;
  private final Executor executor;
  private final long bufferBytes;
  private final Map<Stage, Buffer> buffers = new EnumMap<>(Stage.class);
  private final Ranges.Builder erased = new Ranges.Builder();
  private final List<Written> written = new ArrayList<>();
  private @Nullable CompletableFuture<Written> spilling;
  private long size;
  private boolean removes;

  Draft(Snapshot snapshot, SegmentFiles files, Executor executor, long bufferBytes) {
    this.snapshot = snapshot;
    this.properties = new PropertyChanges(snapshot.properties());
    this.files = files;
    this.executor = executor;
    this.bufferBytes = bufferBytes;
  }

  /** Returns how many addresses the records take. */
  long size() {
    return size;
  }

  /** Tells whether it erases or deletes anything. */
  boolean removes() {
    return removes;
  }

  void add(RecordData record) throws IOException {
    Buffer buffer = buffers.get(Stage.RECORDS);
    if (buffer == null) {
      buffer = new RecordBuffer(size, executor);
      buffers.put(Stage.RECORDS, buffer);
    }
    ((RecordBuffer) buffer).add(record);
    size += record.extent();
    spillIfFull(buffer);
  }

  /** Annotates committed text or, counting from its start, the transaction's own. */
  void annotate(boolean own, String feature, long start, long end, byte kind, long value)
      throws IOException {
    AnnotationBuffer buffer =
        own
            ? buffer(Stage.OWN_ANNOTATIONS, AnnotationBuffer.Kind.ON_OWN_TEXT)
            : buffer(Stage.LATE_ANNOTATIONS, AnnotationBuffer.Kind.ON_COMMITTED_TEXT);
    buffer.add(feature, start, end, kind, value);
    if (!own) {
      properties.touch(feature, start);
    }
    spillIfFull(buffer);
  }

  /** Sets a vector, on addresses as for {@link #annotate}. */
  void setVector(boolean own, String name, long start, long end, float[] vector)
      throws IOException {
    Buffer buffer =
        buffers.computeIfAbsent(
            own ? Stage.OWN_VECTORS : Stage.LATE_VECTORS, stage -> new VectorBuffer(own));
    ((VectorBuffer) buffer).set(name, start, end, vector);
    spillIfFull(buffer);
  }

  void deleteVectors(String name, long start, long end) {
    deletedVectors.computeIfAbsent(name, unused -> new Ranges.Builder()).add(start, end);
  }

  void setProperty(String key, String value) {
    properties.set(key, value);
  }

  /** Annotates committed text, on one of the lists of a feature. */
  void annotate(String feature, int list, Annotation span) throws IOException {
    Value value = span.value();
    String name = FeatureNames.level(feature, list);
    properties.touch(feature, span.start());
    annotate(false, name, span.start(), span.end(), value.kind(), value.bits());
  }

  /**
   * As {@link Transaction#replace}. If the spans nest too deeply, nothing has changed. Returns
   * their number.
   */
  long replace(String feature, List<Annotation> spans) throws IOException {
    List<List<Annotation>> lists = NestedSpans.spread(feature, spans);
    long first = Long.MAX_VALUE;
    long last = -1;
    for (int list = 0; list < lists.size(); list++) {
      for (Annotation span : lists.get(list)) {
        annotate(feature, list, span);
        first = Math.min(first, span.start());
        last = Math.max(last, span.end());
      }
    }
    if (first <= last) {
      delete(feature, first, last);
    }
    return spans.size();
  }

  void delete(String feature, long start, long end) throws IOException {
    removes = true;
    properties.touch(feature, start);
    AnnotationBuffer buffer = buffer(Stage.DELETIONS, AnnotationBuffer.Kind.DELETIONS);
    buffer.add(FeatureNames.levelPrefix(feature), start, end, Values.NONE, 0);
    spillIfFull(buffer);
  }

  /** Erases the addresses between two that the snapshot holds. */
  void eraseHeld(long start, long last) throws IOException {
    Ranges gaps = snapshot.state().gaps();
    long from = start;
    for (int gap = gaps.find(from); from <= last; gap++) {
      long to = Math.min(last, gaps.start(gap) - 1);
      if (from <= to) {
        // The empty address that ends a record goes with it, so that neighbours leave one gap.
        erase(from, to == last && snapshot.isBeforePadding(to) ? to + 1 : to);
      }
      from = gap < gaps.size() ? gaps.end(gap) + 1 : Long.MAX_VALUE;
    }
  }

  private void erase(long start, long end) {
    removes = true;
    erased.add(start, end);
  }

  private AnnotationBuffer buffer(Stage stage, AnnotationBuffer.Kind kind) {
    Buffer buffer = buffers.get(stage);
    if (buffer == null) {
      buffer = new AnnotationBuffer(kind);
      buffers.put(stage, buffer);
    }
    return (AnnotationBuffer) buffer;
  }

  private void spillIfFull(Buffer changed) throws IOException {
    // Unless one buffer has its share of the limit, all of them together are below it.
    if (changed.ramBytesUsed() * buffers.size() < bufferBytes) {
      return;
    }
    long total = 0;
    for (Buffer buffer : buffers.values()) {
      total += buffer.ramBytesUsed();
    }
    if (total >= bufferBytes) {
      spill(
          Collections.max(
              buffers.keySet(),
              Comparator.comparingLong(
                  stage -> requireNonNull(buffers.get(stage)).ramBytesUsed())));
    }
  }

  private void spill(Stage stage) throws IOException {
    awaitSpill();
    Buffer buffer = requireNonNull(buffers.remove(stage));
    boolean oversized = buffer.ramBytesUsed() > Runtime.getRuntime().maxMemory() / 4;
    spilling = Tasks.start(() -> new Written(stage, files.write(buffer)), executor);
    if (oversized) {
      awaitSpill(); // One huge record filled it, and the heap may have no room for the next too.
    }
  }

  private void awaitSpill() throws IOException {
    CompletableFuture<Written> awaited = spilling;
    spilling = null;
    if (awaited != null) {
      written.add(Tasks.await(awaited));
    }
  }

  /** Writes what is still in memory, and returns all the segments in the order that they apply. */
  List<SegmentFile> finish() throws IOException {
    // The last buffers are written beside the spill before them, yet they follow it in the list.
    int spillAt = written.size();
    for (Map.Entry<Stage, Buffer> entry : buffers.entrySet()) {
      Buffer buffer = entry.getValue();
      write(entry.getKey(), buffer, buffer.ramBytesUsed());
    }
    buffers.clear();
    Ranges gaps = erased.build();
    noteCutRecords(gaps);
    Map<String, Ranges> deleted = new TreeMap<>();
    deletedVectors.forEach((name, addresses) -> deleted.put(name, addresses.build()));
    Extras extras = new Extras(properties.changes(), deleted, List.of());
    if (gaps.size() > 0 || !extras.isEmpty()) {
      write(
          Stage.ERASURES,
          out ->
              new SegmentWriter(out, false, 0, 0)
                  .finish(gaps, unused -> extras, !deleted.isEmpty()),
          2L * Long.BYTES * gaps.size());
    }
    if (spilling != null) {
      awaitSpill();
      Collections.rotate(written.subList(spillAt, written.size()), 1);
    }
    written.sort(Comparator.comparing(Written::stage));
    return written.stream().map(Written::file).toList();
  }

  /** What was derived from a record goes with all of it, but must be renewed if a part stays. */
  private void noteCutRecords(Ranges gaps) throws IOException {
    if (gaps.size() == 0 || !properties.isWatching()) {
      return;
    }
    Hopper records = snapshot.hopper(Expr.feature(FeatureNames.RECORD));
    for (int run = 0; run < gaps.size(); run++) {
      if (records.rho(gaps.start(run)).start() < gaps.start(run)
          || records.rho(gaps.end(run) + 1).start() <= gaps.end(run)) {
        properties.touchText(gaps.start(run));
        return;
      }
    }
  }

  private void write(Stage stage, SegmentFile.Content content, long bytes) throws IOException {
    SegmentFile file =
        bytes < MAX_INLINE_BYTES ? SegmentFiles.inMemory(content) : files.write(content);
    written.add(new Written(stage, file));
  }

  /**
   * Lets go of everything.
   *
   * @param delete whether the files are sure to belong to no commit
   */
  void close(boolean delete) throws IOException {
    buffers.clear();
    try {
      awaitSpill();
    } finally {
      List<Closeable> releases = new ArrayList<>();
      for (Written segment : written) {
        if (delete) {
          files.retire(segment.file());
        }
        releases.add(segment.file()::release);
      }
      written.clear();
      IOUtils.close(releases);
    }
  }
}
