package io.annotative.internal.store.invert;

import io.annotative.internal.Values;
import io.annotative.internal.store.segment.ListOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of one list as they came, a few bytes each.
 *
 * <p>Each is a variable-length number (the step from the start before, a bit for a length, the
 * value's kind), then the length and the value if it has them.
 */
final class Postings {
  /** About what an instance takes before it grows. */
  static final int BASE_BYTES = 96;

  private static final int MAX_BYTES_EACH = 30;
  private static final int SPAN = 4;

  int count;

  /** Whether starts and ends have both increased strictly so far. */
  boolean ordered = true;

  /** The texts of the annotations, where they are being noted. */
  @Nullable TextIds texts;

  private byte[] bytes = new byte[MAX_BYTES_EACH + 2];
  private int length;
  private long lastStart = -1;
  private long lastEnd = -1;

  /** Adds an annotation, and returns by how many bytes the memory in use grew. */
  int add(long start, long end, byte kind, long value) {
    int grown = bytes.length - length < MAX_BYTES_EACH ? grow() : 0;
    byte[] bytes = this.bytes;
    if (start <= lastStart || end <= lastEnd) {
      ordered = false;
    }
    long step = BitUtil.zigZagEncode(start - lastStart);
    int at = put(bytes, length, (step << 3) | (end != start ? SPAN : 0) | kind);
    if (end != start) {
      at = put(bytes, at, end - start);
    }
    if (kind == Values.DOUBLE) {
      BitUtil.VH_LE_LONG.set(bytes, at, value);
      at += Long.BYTES;
    } else if (kind != Values.NONE) {
      at = put(bytes, at, BitUtil.zigZagEncode(value));
    }
    length = at;
    lastStart = start;
    lastEnd = end;
    count++;
    return grown;
  }

  private int grow() {
    int more = Math.max(MAX_BYTES_EACH + 2, bytes.length >> 1);
    bytes = Arrays.copyOf(bytes, Math.addExact(bytes.length, more));
    return more;
  }

  /** Writes a variable-length number, and returns the offset after it. */
  static int put(byte[] bytes, int at, long number) {
    for (; (number & ~0x7FL) != 0; number >>>= 7) {
      bytes[at++] = (byte) (number | 0x80);
    }
    bytes[at] = (byte) number;
    return at + 1;
  }

  /** Returns bytes that are equal for two lists just if they were given the same annotations. */
  ByteBuffer content() {
    return ByteBuffer.wrap(bytes, 0, length);
  }

  /** Returns a number that is equal for lists with equal {@link #content}. */
  long digest() {
    return ((lastStart * 31 + lastEnd) * 31 + count) * 31 + length;
  }

  /** Writes the annotations, which are {@link #ordered}. */
  void writeTo(ListOutput out) throws IOException {
    for (Reader reader = new Reader(); reader.next(); ) {
      out.add(reader.start, reader.end, reader.kind, reader.value);
    }
  }

  /** Reads the annotations back, in the order in which they came. */
  final class Reader {
    long start = -1;
    long end;
    byte kind;
    long value;
    private int at;

    boolean next() {
      if (at == length) {
        return false;
      }
      long head = number();
      start += BitUtil.zigZagDecode(head >>> 3);
      end = (head & SPAN) != 0 ? start + number() : start;
      kind = (byte) (head & 3);
      if (kind == Values.DOUBLE) {
        value = (long) BitUtil.VH_LE_LONG.get(bytes, at);
        at += Long.BYTES;
      } else {
        value = kind == Values.NONE ? 0 : BitUtil.zigZagDecode(number());
      }
      return true;
    }

    private long number() {
      byte b = bytes[at++];
      long number = b & 0x7F;
      for (int shift = 7; b < 0; shift += 7) {
        b = bytes[at++];
        number |= (b & 0x7FL) << shift;
      }
      return number;
    }
  }
}
