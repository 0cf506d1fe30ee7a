package io.annotative.ingest.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** A stream whose first bytes can be looked at before they are read. */
public final class Peeked extends BulkStream {
  private static final int HEAD_BYTES = 4096;

  private final InputStream in;
  private final byte[] head;
  private int at;

  public Peeked(InputStream in) throws IOException {
    this.in = in;
    this.head = in.readNBytes(HEAD_BYTES);
  }

  /** Returns the first bytes, each as the character of the same number. */
  public String head() {
    return new String(head, StandardCharsets.ISO_8859_1);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (at == head.length) {
      return head.length < HEAD_BYTES ? -1 : in.read(into, offset, length);
    }
    int taken = Math.min(length, head.length - at);
    System.arraycopy(head, at, into, offset, taken);
    at += taken;
    return taken;
  }
}
