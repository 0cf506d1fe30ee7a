package io.annotative.internal.store.segment;

import io.annotative.internal.io.PageFile;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * An array of numbers in a segment, which is searched where it lies.
 *
 * @param position where it starts
 * @param size how many numbers it has
 */
record BlockIndex(long position, int size) {
  static BlockIndex write(PageWriter out, long[] numbers, int size) throws IOException {
    BlockIndex index = new BlockIndex(out.position(), size);
    for (int i = 0; i < size; i++) {
      out.writeLong(numbers[i]);
    }
    return index;
  }

  long get(PageFile.Reader file, int i) throws IOException {
    long at = position + (long) i * Long.BYTES;
    file.verify(at, Long.BYTES);
    return file.peekLong(at);
  }

  void writePointer(DataOutput out) throws IOException {
    out.writeVLong(position);
    out.writeVInt(size);
  }

  static BlockIndex readPointer(DataInput in) throws IOException {
    return new BlockIndex(in.readVLong(), in.readVInt());
  }
}
