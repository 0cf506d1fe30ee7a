package io.annotative.ingest.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Checks UTF-8 in place. */
public final class Utf8 {
  /** Stands in decoded text for bytes that could not be decoded. UTF-8 never holds it. */
  public static final byte UNDECODABLE = (byte) 0xFF;

  public static final int INVALID = 0;
  static final int INCOMPLETE = -1;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  /** Returns the index of the first byte that is not ASCII, or {@code limit}. */
  static int skipAscii(byte[] bytes, int at, int limit) {
    while (at + Long.BYTES <= limit && ((long) LONGS.get(bytes, at) & 0x8080808080808080L) == 0) {
      at += Long.BYTES;
    }
    while (at < limit && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /** Returns the length of the sequence at a byte that is not ASCII, or one of the constants. */
  public static int width(byte[] bytes, int at, int limit) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0xC2 || lead > 0xF4) {
      return INVALID;
    }
    int width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
    int low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < width; i++) {
      if (at + i == limit) {
        return INCOMPLETE;
      }
      int next = bytes[at + i] & 0xFF;
      if (next < low || next > high) {
        return INVALID;
      }
      low = 0x80;
      high = 0xBF;
    }
    return width;
  }
}
