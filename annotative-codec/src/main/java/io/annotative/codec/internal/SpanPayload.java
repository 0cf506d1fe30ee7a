package io.annotative.codec.internal;

import io.annotative.internal.Values;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the payload that carries an annotation's length and value.
 *
 * <pre>
 * Payload = 0xF8, Length            no value; Length is not 0
 *         | 0xF9, Length, zLong     an integer
 *         | 0xFA, Length, long      the bits of a finite double, least significant first
 * Length  = vInt, end - start
 * </pre>
 *
 * <p>An annotation of one address without a value has no payload. Each annotation has one spelling,
 * with no padding in its numbers; any other payload is <i>foreign</i> and means nothing here. No
 * UTF-8 text starts with these tags. An instance belongs to one thread.
 */
public final class SpanPayload {
  private static final int TAG = 0xF8;
  private static final int MAX_BYTES = 1 + 5 + 10;

  private @Nullable BytesRef written;
  private int length;
  private byte kind;
  private long bits;

  // The number that readNumber read.
  private long number;

  /**
   * Decodes a payload. If it is absent or foreign, this returns false and stands for length 0 with
   * no value.
   */
  public boolean read(@Nullable BytesRef payload) {
    if (payload != null && payload.length > 1 && (decodeShort(payload) || decode(payload))) {
      return true;
    }
    length = 0;
    kind = Values.NONE;
    bits = 0;
    return false;
  }

  /** Returns the end less the start. */
  public int length() {
    return length;
  }

  /** Returns one of the kinds in {@link Values}. */
  public byte kind() {
    return kind;
  }

  /** Returns the integer, the bits of the floating-point number, or 0. */
  public long bits() {
    return bits;
  }

  /**
   * Encodes an annotation, or returns null if it needs no payload. The next call reuses the bytes.
   */
  public @Nullable BytesRef write(int length, byte kind, long bits) {
    if (length == 0 && kind == Values.NONE) {
      return null;
    }
    if (written == null) {
      written = new BytesRef(MAX_BYTES);
    }
    byte[] bytes = written.bytes;
    bytes[0] = (byte) (TAG + kind);
    int at = writeNumber(length, bytes, 1);
    if (kind == Values.LONG) {
      at = writeNumber(BitUtil.zigZagEncode(bits), bytes, at);
    } else if (kind == Values.DOUBLE) {
      BitUtil.VH_LE_LONG.set(bytes, at, bits);
      at += Long.BYTES;
    }
    written.offset = 0;
    written.length = at;
    return written;
  }

  /** Most spans are short and have no value. */
  private boolean decodeShort(BytesRef payload) {
    length = payload.bytes[payload.offset + 1];
    kind = Values.NONE;
    bits = 0;
    return payload.length == 2 && payload.bytes[payload.offset] == (byte) TAG && length > 0;
  }

  private boolean decode(BytesRef payload) {
    byte[] bytes = payload.bytes;
    int end = payload.offset + payload.length;
    int tag = (bytes[payload.offset] & 0xFF) - TAG;
    if (tag < Values.NONE || tag > Values.DOUBLE) {
      return false;
    }
    int at = readNumber(bytes, payload.offset + 1, end);
    if (at < 0 || number >>> 31 != 0) {
      return false;
    }
    kind = (byte) tag;
    length = (int) number;
    if (kind == Values.NONE) {
      bits = 0;
      return at == end && length > 0;
    }
    if (kind == Values.LONG) {
      at = readNumber(bytes, at, end);
      bits = BitUtil.zigZagDecode(number);
      return at == end;
    }
    if (end - at != Long.BYTES) {
      return false;
    }
    bits = (long) BitUtil.VH_LE_LONG.get(bytes, at);
    return Double.isFinite(Double.longBitsToDouble(bits));
  }

  /** Returns the offset after the number, or -1 if it is cut short, padded or beyond 64 bits. */
  private int readNumber(byte[] bytes, int at, int end) {
    number = 0;
    for (int shift = 0; at < end; shift += 7) {
      byte b = bytes[at++];
      if ((shift > 0 && b == 0) || (shift == 63 && b != 1)) {
        return -1;
      }
      number |= (b & 0x7FL) << shift;
      if (b >= 0) {
        return at;
      }
    }
    return -1;
  }

  private static int writeNumber(long unsigned, byte[] bytes, int at) {
    for (; unsigned >>> 7 != 0; unsigned >>>= 7) {
      bytes[at++] = (byte) (unsigned | 0x80);
    }
    bytes[at] = (byte) unsigned;
    return at + 1;
  }
}
