package io.annotative.bridge;

import io.annotative.internal.vector.NewVectors;
import io.annotative.internal.vector.Spans;
import io.annotative.internal.vector.VectorPart;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The vectors that one segment has in a set. They are binary doc values, which can change without
 * the text being indexed again, and are searched by a scan.
 *
 * <pre>
 * Value = dimension, (start - the record's, end - start, float * dimension)*
 * </pre>
 */
final class DocumentVectors implements VectorPart {
  static final String PREFIX = "vectors:";

  private final LeafReader reader;
  private final String field;
  private final int dimension;
  private final Spans spans;
  private final int[] docs;

  /** Where each vector's numbers start in its document's value. */
  private final int[] offsets;

  private interface EntryVisitor {
    void visit(long start, long end, int dimension, int offset);
  }

  /** Reads the units of the records that are not deleted. */
  DocumentVectors(RecordSegment segment, String name) throws IOException {
    this.reader = segment.reader();
    this.field = PREFIX + name;
    LongStream.Builder starts = LongStream.builder();
    LongStream.Builder ends = LongStream.builder();
    IntStream.Builder ownDocs = IntStream.builder();
    IntStream.Builder ownOffsets = IntStream.builder();
    int[] found = {0};
    Bits live = segment.live();
    BinaryDocValues values = segment.binaryValues(field);
    while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      int doc = values.docID();
      if (live == null || live.get(doc)) {
        scan(
            values.binaryValue(),
            segment.base(doc),
            (start, end, numbers, offset) -> {
              starts.add(start);
              ends.add(end);
              ownDocs.add(doc);
              ownOffsets.add(offset);
              found[0] = numbers;
            });
      }
    }
    this.dimension = found[0];
    this.spans = new Spans(starts.build().toArray(), ends.build().toArray());
    this.docs = ownDocs.build().toArray();
    this.offsets = ownOffsets.build().toArray();
  }

  private static void scan(BytesRef value, long base, EntryVisitor visitor) {
    ByteArrayDataInput in = new ByteArrayDataInput(value.bytes, value.offset, value.length);
    for (int dimension = in.readVInt(); !in.eof(); in.skipBytes((long) Float.BYTES * dimension)) {
      long start = base + in.readVLong();
      long end = start + in.readVLong();
      visitor.visit(start, end, dimension, in.getPosition() - value.offset);
    }
  }

  private static float[] numbers(BytesRef value, int offset, float[] into) {
    ByteBuffer.wrap(value.bytes, value.offset + offset, Float.BYTES * into.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(into);
    return into;
  }

  static NavigableMap<Long, NewVectors.Entry> decode(BytesRef value, long base) {
    NavigableMap<Long, NewVectors.Entry> entries = new TreeMap<>();
    scan(
        value,
        base,
        (start, end, dimension, offset) ->
            entries.put(
                start,
                new NewVectors.Entry(start, end, numbers(value, offset, new float[dimension]))));
    return entries;
  }

  /** Returns the value for a record's vectors, or null if it has none. */
  static @Nullable BytesRef encode(Collection<NewVectors.Entry> entries, long base)
      throws IOException {
    if (entries.isEmpty()) {
      return null;
    }
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeVInt(entries.iterator().next().vector().length);
    for (NewVectors.Entry entry : entries) {
      out.writeVLong(entry.start() - base);
      out.writeVLong(entry.end() - entry.start());
      for (float number : entry.vector()) {
        out.writeInt(Float.floatToRawIntBits(number));
      }
    }
    return new BytesRef(out.toArrayCopy());
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Spans spans() {
    return spans;
  }

  @Override
  public Reader reader() {
    return new Reader() {
      private BinaryDocValues values = DocValues.emptyBinary();
      private BytesRef value = new BytesRef();
      private int doc = Integer.MAX_VALUE;

      @Override
      public void read(int number, float[] into) throws IOException {
        if (docs[number] != doc) {
          values = docs[number] < doc ? DocValues.getBinary(reader, field) : values;
          doc = values.advance(docs[number]);
          value = values.binaryValue();
        }
        numbers(value, offsets[number], into);
      }
    };
  }
}
