package io.annotative.bridge;

import io.annotative.index.IndexView;
import io.annotative.internal.text.StoredText;
import io.annotative.internal.vector.NewVectors;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;

/** Changes to the {@link DocumentVectors} of an index, which wait on the heap for its writer. */
final class VectorChanges {
  private final NewVectors added = new NewVectors();
  private final Map<String, NavigableSet<Long>> deleted = new TreeMap<>();

  void set(String name, long start, long end, float[] vector) {
    added.set(name, start, end, vector);
  }

  /** Deletes those of a view's vectors that are at some addresses. */
  void delete(IndexView view, String name, long from, long to) throws IOException {
    view.vectorSet(name)
        .visit(
            from,
            to,
            (start, end, vector) -> {
              if (start >= from) {
                deleted.computeIfAbsent(name, unused -> new TreeSet<>()).add(start);
              }
            });
  }

  /** Hands a snapshot's vectors to a writer that has its records, a few at a time. */
  static void copy(IndexView from, IndexWriter writer) throws IOException {
    VectorChanges[] batch = {new VectorChanges()};
    for (String name : from.vectorNames()) {
      from.vectorSet(name)
          .visit(
              0,
              from.addressLimit(),
              (start, end, vector) -> {
                batch[0].set(name, start, end, vector.call());
                if (batch[0].added.ramBytesUsed() > Runtime.getRuntime().maxMemory() / 8) {
                  batch[0].applyTo(writer, from.words());
                  batch[0] = new VectorChanges();
                }
              });
    }
    batch[0].applyTo(writer, from.words());
  }

  /** The writer must merge in the calling thread, so that no document moves meanwhile. */
  void applyTo(IndexWriter writer, Words words) throws IOException {
    Set<String> names = new TreeSet<>(added.sets().keySet());
    names.addAll(deleted.keySet());
    if (names.isEmpty()) {
      return;
    }
    writer.flush();
    try (DirectoryReader current = DirectoryReader.open(writer)) {
      List<RecordSegment> segments = new ArrayList<>();
      for (LeafReaderContext leaf : current.leaves()) {
        segments.add(new RecordSegment(leaf.reader(), words));
      }
      for (int i = 0; i < segments.size(); i++) {
        long limit = i + 1 < segments.size() ? segments.get(i + 1).base(0) : Long.MAX_VALUE;
        for (String name : names) {
          apply(writer, segments.get(i), limit, name);
        }
      }
    }
    DirectoryReader.open(writer).close(); // This writes the updates out of the heap.
  }

  private void apply(IndexWriter writer, RecordSegment segment, long limit, String name)
      throws IOException {
    String field = DocumentVectors.PREFIX + name;
    NavigableMap<Long, NewVectors.Entry> set = added.sets().getOrDefault(name, new TreeMap<>());
    NavigableSet<Long> gone = deleted.getOrDefault(name, new TreeSet<>());
    BinaryDocValues values = segment.binaryValues(field);
    for (long base = segment.base(0); ; ) {
      long changed =
          Math.min(
              Objects.requireNonNullElse(set.ceilingKey(base), limit),
              Objects.requireNonNullElse(gone.ceiling(base), limit));
      if (changed >= limit) {
        return;
      }
      int doc = segment.documentAt(changed);
      long start = segment.base(doc);
      base = doc + 1 < segment.documents() ? segment.base(doc + 1) : limit;
      StoredText text = segment.read(doc);
      if (text == null) {
        continue;
      }
      NavigableMap<Long, NewVectors.Entry> entries =
          values.advanceExact(doc)
              ? DocumentVectors.decode(values.binaryValue(), start)
              : new TreeMap<>();
      entries.keySet().removeIf(gone::contains);
      // What lies past the record was set on one that has been deleted and merged away since.
      entries.putAll(set.subMap(start, start + text.tokens()));
      BinaryDocValuesField update =
          new BinaryDocValuesField(field, DocumentVectors.encode(entries.values(), start));
      if (writer.tryUpdateDocValue(segment.reader(), doc, update) == -1) {
        throw new IllegalStateException("a segment was merged while its vectors were being set");
      }
    }
  }
}
