package io.annotative.internal.store.segment;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/** Where a segment's bytes are kept. */
public sealed interface Location {
  /**
   * In a file of their own.
   *
   * @param name the file's name
   * @param checksum the one in its footer, which tells it from any other file of that name
   */
  record InFile(String name, long checksum) implements Location {}

  /**
   * In memory and, to be durable, within the log or the manifest.
   *
   * @param bytes the whole segment
   */
  record Inline(BytesRef bytes) implements Location {}

  default void write(DataOutput out) throws IOException {
    if (this instanceof InFile file) {
      out.writeVInt(0);
      out.writeString(file.name());
      out.writeLong(file.checksum());
    } else if (this instanceof Inline inline) {
      out.writeVInt(inline.bytes().length);
      out.writeBytes(inline.bytes().bytes, inline.bytes().offset, inline.bytes().length);
    }
  }

  static Location read(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readVInt()];
    if (bytes.length == 0) {
      return new InFile(in.readString(), in.readLong());
    }
    in.readBytes(bytes, 0, bytes.length);
    return new Inline(new BytesRef(bytes));
  }
}
