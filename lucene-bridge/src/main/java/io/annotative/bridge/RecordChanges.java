package io.annotative.bridge;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.codec.internal.SpanPayload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/** What a {@link LateSink} was told of one record, in order. Bytes keep it small. */
final class RecordChanges {
  private static final int MAX_ENTRY_BYTES = 31;

  private static final byte DELETION = 3;

  /** A flag on a kind of value: the span is kept whatever nests with it. */
  private static final byte NESTED = 4;

  /** Tells the spans of one interval apart, such as an element and a parent that it fills. */
  private record Copy(long start, long end, int number) {}

  /** One feature's changes in one record, in positions. */
  static final class OfFeature {
    private final Set<Annotation> deleted = new HashSet<>();
    private final List<Annotation> added = new ArrayList<>();
    private final Map<Copy, Annotation> nested = new LinkedHashMap<>();

    /**
     * Returns what the feature then has in the record, given its lists. As in a store, new
     * annotations meet only the first.
     */
    List<Annotation> applyTo(List<PostingsEnum> lists, int doc) throws IOException {
      List<Annotation> first = new ArrayList<>(added);
      Collections.reverse(first);
      List<Annotation> result = new ArrayList<>();
      SpanPayload span = new SpanPayload();
      for (int depth = 0; depth < lists.size(); depth++) {
        PostingsEnum list = lists.get(depth);
        boolean present = (list.docID() < doc ? list.advance(doc) : list.docID()) == doc;
        for (int left = present ? list.freq() : 0; left > 0; left--) {
          long start = list.nextPosition();
          span.read(list.getPayload());
          long end = start + span.length();
          if (!deleted.contains(new Annotation(start, end))) {
            Value value = Value.ofBits(span.kind(), span.bits());
            (depth == 0 ? first : result).add(new Annotation(start, end, value));
          }
        }
      }
      // The sort is stable, so on one interval the latest comes first.
      first.sort(Comparator.comparingLong(Annotation::end).thenComparingLong(a -> -a.start()));
      long lastStart = -1;
      for (Annotation candidate : first) {
        if (candidate.start() > lastStart) {
          result.add(candidate);
          lastStart = candidate.start();
        }
      }
      if (nested.isEmpty()) {
        return result;
      }
      Map<Copy, Annotation> all = new LinkedHashMap<>(nested);
      Map<Annotation, Integer> copies = new HashMap<>();
      for (Annotation kept : result) {
        all.putIfAbsent(new Copy(kept.start(), kept.end(), nextCopy(copies, kept)), kept);
      }
      return new ArrayList<>(all.values());
    }
  }

  final Annotation record;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int size;

  RecordChanges(Annotation record) {
    this.record = record;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void annotate(int feature, long start, long end, Value value) throws IOException {
    add(feature, start, end, value.kind(), value.bits(), 0);
  }

  /** Adds a span, in place of the one with this number among those on its interval. */
  void addNested(int feature, Annotation span, int copy) throws IOException {
    Value value = span.value();
    add(feature, span.start(), span.end(), (byte) (value.kind() | NESTED), value.bits(), copy);
  }

  /** Counts a span, and returns how many on its interval were counted before it. */
  static int nextCopy(Map<Annotation, Integer> copies, Annotation span) {
    return copies.merge(new Annotation(span.start(), span.end()), 1, Integer::sum) - 1;
  }

  void delete(int feature, long start, long end) throws IOException {
    add(feature, start, end, DELETION, 0, 0);
  }

  private void add(int feature, long start, long end, byte kind, long bits, int copy)
      throws IOException {
    bytes = ArrayUtil.grow(bytes, size + MAX_ENTRY_BYTES);
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes, size, MAX_ENTRY_BYTES);
    out.writeVInt(feature);
    out.writeVLong(start - record.start());
    out.writeVLong(end - start);
    out.writeByte(kind);
    out.writeZLong(bits);
    if ((kind & NESTED) != 0) {
      out.writeVInt(copy);
    }
    size = out.getPosition();
  }

  /** Returns the changes by the numbers of their features. */
  Map<Integer, OfFeature> read() throws IOException {
    Map<Integer, OfFeature> changes = new HashMap<>();
    for (ByteArrayDataInput in = new ByteArrayDataInput(bytes, 0, size); !in.eof(); ) {
      OfFeature of = changes.computeIfAbsent(in.readVInt(), feature -> new OfFeature());
      long start = in.readVLong();
      long end = start + in.readVLong();
      byte kind = in.readByte();
      long bits = in.readZLong();
      if (kind == DELETION) {
        of.deleted.add(new Annotation(start, end));
      } else if ((kind & NESTED) != 0) {
        Value value = Value.ofBits((byte) (kind & ~NESTED), bits);
        of.nested.put(new Copy(start, end, in.readVInt()), new Annotation(start, end, value));
      } else {
        of.added.add(new Annotation(start, end, Value.ofBits(kind, bits)));
      }
    }
    return changes;
  }
}
