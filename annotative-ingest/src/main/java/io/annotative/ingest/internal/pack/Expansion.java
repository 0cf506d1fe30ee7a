package io.annotative.ingest.internal.pack;

import io.annotative.ingest.internal.io.BulkStream;
import io.annotative.ingest.internal.io.InputFault;
import java.io.IOException;
import java.io.InputStream;

/** Bounds what a file grows to, whether by decompression or by repeating its own parts. */
public final class Expansion {
  private static final long FREE_BYTES = 16 << 20;
  private static final int GROWTH = 250;

  private final String name;
  private long earned;
  private long spent;

  /** Starts with a file of which {@code size} bytes are known. */
  public Expansion(String name, long size) {
    this.name = name;
    this.earned = size;
  }

  /** Counts more bytes of the file. */
  public void earn(long bytes) {
    earned += bytes;
  }

  /** Counts bytes that were made from the file, and fails once they are too many. */
  public void spend(long bytes) throws InputFault {
    if (bytes > FREE_BYTES + GROWTH * earned - spent) {
      throw new InputFault(
          name,
          0,
          "it expands past the limit of "
              + GROWTH
              + " times its size and "
              + (FREE_BYTES >> 20)
              + " MiB more");
    }
    spent += bytes;
  }

  /** Returns {@code in}, counted as bytes of the file. */
  public InputStream earning(InputStream in) {
    return new BulkStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        earn(Math.max(read, 0));
        return read;
      }
    };
  }

  /** Returns {@code in}, counted as bytes made from the file. */
  public InputStream spending(InputStream in) {
    return new BulkStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        spend(Math.max(read, 0));
        return read;
      }
    };
  }
}
