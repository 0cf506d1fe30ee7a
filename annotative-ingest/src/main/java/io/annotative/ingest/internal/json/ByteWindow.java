package io.annotative.ingest.internal.json;

import io.annotative.ingest.internal.io.BulkStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.lucene.util.ArrayUtil;

/** A stream's recent bytes, by offset, so that a reader can go back over a bad record. */
final class ByteWindow {
  private static final int BLOCK = 1 << 14;

  private final InputStream in;
  private final int maxKept;
  private byte[] bytes = new byte[2 * BLOCK];
  private long base;
  private int length;
  private long keptFrom;

  /** Makes a window that may forget what lies over {@code maxKept} bytes behind the newest. */
  ByteWindow(InputStream in, int maxKept) {
    this.in = in;
    this.maxKept = maxKept;
  }

  /** Lets the bytes before {@code offset} go. */
  void keepFrom(long offset) {
    keptFrom = offset;
  }

  boolean remembers(long offset) {
    return offset >= base;
  }

  /** Returns the byte at a remembered or later offset, or -1 past the end. */
  int at(long offset) throws IOException {
    while (offset >= base + length) {
      if (!fill()) {
        return -1;
      }
    }
    return bytes[(int) (offset - base)] & 0xFF;
  }

  /** Returns the bytes from a remembered offset on. */
  InputStream from(long start) {
    return new BulkStream() {
      private long next = start;

      @Override
      protected int readSome(byte[] into, int offset, int wanted) throws IOException {
        if (at(next) < 0) {
          return -1;
        }
        int from = (int) (next - base);
        int taken = Math.min(wanted, length - from);
        System.arraycopy(bytes, from, into, offset, taken);
        next += taken;
        return taken;
      }
    };
  }

  private boolean fill() throws IOException {
    if (bytes.length - length < BLOCK) {
      int dropped = (int) Math.min(length, Math.max(keptFrom - base, length - maxKept));
      if (dropped > 0) {
        System.arraycopy(bytes, dropped, bytes, 0, length - dropped);
        base += dropped;
        length -= dropped;
      }
      // Room in proportion to what is kept, or a long record would be moved again and again.
      bytes = ArrayUtil.grow(bytes, length + length / 4 + BLOCK);
    }
    int read = in.read(bytes, length, bytes.length - length);
    length += Math.max(read, 0);
    return read > 0;
  }
}
