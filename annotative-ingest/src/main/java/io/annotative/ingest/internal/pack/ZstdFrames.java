package io.annotative.ingest.internal.pack;

import io.annotative.ingest.internal.io.BulkStream;
import io.annotative.ingest.internal.io.InputFault;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The data frames of a zstd file (RFC 8878), still compressed. The decoder knows neither skippable
 * frames, which parallel and seekable writers add, nor how to say what it cannot do.
 */
final class ZstdFrames extends BulkStream {
  private static final long DATA_MAGIC = 0xFD2FB528L;
  private static final long SKIPPABLE_MAGIC = 0x184D2A50L;
  private static final int RUN_BLOCK = 1;

  /** The decoder's limit, and the most that the levels up to 19 use. */
  private static final long MAX_WINDOW = 8 << 20;

  private final String name;
  private final InputStream in;
  private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
  private byte[] ready = new byte[0];
  private int at;
  private boolean inFrame;
  private boolean checksum;

  ZstdFrames(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (at == ready.length) {
      taken.reset();
      if (inFrame) {
        takeBlock();
      } else if (!takeFrameHeader()) {
        return -1;
      }
      ready = taken.toByteArray();
      at = 0;
    }
    int count = Math.min(length, ready.length - at);
    System.arraycopy(ready, at, into, offset, count);
    at += count;
    return count;
  }

  private boolean takeFrameHeader() throws IOException {
    int first;
    do {
      first = in.read();
    } while (first == 0);
    if (first < 0) {
      return false;
    }
    taken.write(first);
    long magic = first | takeNumber(3) << 8;
    if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
      for (long left = takeNumber(4); left > 0; left -= 1 << 16) {
        taken.reset();
        take((int) Math.min(left, 1 << 16));
      }
      taken.reset();
      return true;
    } else if (magic != DATA_MAGIC) {
      throw new IOException("no frame starts here");
    }
    int flags = (int) takeNumber(1);
    boolean oneSegment = (flags & 0x20) != 0;
    long window = 0;
    if (!oneSegment) {
      int descriptor = (int) takeNumber(1);
      window = (8L + (descriptor & 7)) << (7 + (descriptor >> 3));
    }
    if ((flags & 3) != 0) {
      throw new InputFault(name, 0, "its zstd data needs a dictionary; unpack it first");
    }
    long size = takeNumber(flags >> 6 != 0 ? 1 << (flags >> 6) : oneSegment ? 1 : 0);
    if (Long.compareUnsigned(oneSegment ? size : window, MAX_WINDOW) > 0) {
      throw new InputFault(
          name,
          0,
          "its zstd window is past the limit of " + (MAX_WINDOW >> 20) + " MiB; unpack it first");
    }
    checksum = (flags & 4) != 0;
    inFrame = true;
    return true;
  }

  private void takeBlock() throws IOException {
    int header = (int) takeNumber(3);
    take((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3);
    if ((header & 1) != 0) {
      take(checksum ? 4 : 0);
      inFrame = false;
    }
  }

  private long takeNumber(int length) throws IOException {
    byte[] bytes = take(length);
    long number = 0;
    for (int i = length - 1; i >= 0; i--) {
      number = number << 8 | (bytes[i] & 0xFF);
    }
    return number;
  }

  private byte[] take(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    taken.writeBytes(bytes);
    return bytes;
  }
}
