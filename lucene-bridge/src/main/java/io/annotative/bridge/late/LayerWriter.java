package io.annotative.bridge.late;

import io.annotative.queries.internal.late.KnownLayers;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.ThreadInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * Writes values of one layer so that later deletions by query see them. It belongs to one thread.
 *
 * <p>Lucene runs a deletion on a segment's files, without the doc values updates that it still
 * holds in memory, and a query that throws there closes the writer. So no update may be left in
 * memory. A flush writes them out, but a merge that had begun hands them to the merged segment in
 * memory again, and that takes another flush once it has ended.
 */
final class LayerWriter {
  /** The writer wakes its waiters when a merge ends; this only bounds a wait that it misses. */
  private static final long POLL_MILLIS = 200;

  private final IndexWriter writer;
  private final String field;
  private final String docValuesField;

  /** The ids of the segments that were written to. */
  private final Set<BytesRef> changed = new HashSet<>();

  private @Nullable LeafReader last;

  LayerWriter(IndexWriter writer, String field, String docValuesField) {
    this.writer = writer;
    this.field = field;
    this.docValuesField = docValuesField;
  }

  /** Sets or clears a document's value, unless the writer no longer has the segment. */
  boolean write(LeafReader segment, int doc, @Nullable BytesRef value) throws IOException {
    if (!segment.equals(last)) {
      last = segment;
      changed.add(Versions.segmentId(segment));
      KnownLayers.willChange(segment, field, docValuesField);
    }
    BinaryDocValuesField update = new BinaryDocValuesField(docValuesField, value);
    return writer.tryUpdateDocValue(segment, doc, update) != -1;
  }

  /** Returns once all that was written is in the files of the segments that hold it. */
  void settle() throws IOException {
    if (changed.isEmpty()) {
      return;
    }
    Set<BytesRef> present = flush();
    // If a changed segment is merged away already, any other may have its documents.
    awaitMergesOf(present.containsAll(changed) ? changed : present);
    flush();
  }

  /** Returns the ids of the writer's segments. */
  private Set<BytesRef> flush() throws IOException {
    Set<BytesRef> segments = new HashSet<>();
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      reader.leaves().forEach(leaf -> segments.add(Versions.segmentId(leaf.reader())));
    }
    return segments;
  }

  private void awaitMergesOf(Set<BytesRef> segments) throws IOException {
    if (writer.getConfig().getMergeScheduler() instanceof NoMergeScheduler) {
      return; // Its merges are listed, and never begin.
    }
    Set<BytesRef> merging = merging(segments);
    if (!merging.isEmpty() && writer.hasPendingMerges()) {
      writer.maybeMerge(); // Nothing else need start one that is only listed.
    }
    synchronized (writer) {
      while (writer.isOpen() && !merging(merging).isEmpty()) {
        try {
          writer.wait(POLL_MILLIS);
        } catch (InterruptedException e) {
          throw new ThreadInterruptedException(e);
        }
      }
    }
  }

  private Set<BytesRef> merging(Set<BytesRef> among) {
    Set<BytesRef> merging = new HashSet<>();
    synchronized (writer) { // The set is a view, which the writer's lock guards.
      writer.getMergingSegments().forEach(info -> merging.add(new BytesRef(info.info.getId())));
    }
    merging.retainAll(among);
    return merging;
  }
}
