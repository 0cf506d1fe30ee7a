package io.annotative.internal.io;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;

/**
 * Writes the body of a file with a checksum for each page, so that {@link PageFile} can verify the
 * little that a query reads without reading the rest.
 *
 * <pre>
 * File = (the owner's header), Body, PageChecksum*, BodyLength, (Lucene's footer)
 * PageChecksum = int, CRC-32C of each 8,192 bytes of Body; the last page may be shorter
 * BodyLength   = long
 * </pre>
 */
public final class PageWriter extends DataOutput {
  static final int PAGE_SHIFT = 13;
  static final int PAGE_SIZE = 1 << PAGE_SHIFT;

  private final IndexOutput out;
  private final byte[] page = new byte[PAGE_SIZE];
  private final CRC32C crc = new CRC32C();
  private final ByteBuffersDataOutput checksums = new ByteBuffersDataOutput();
  private int used;
  private long flushed;

  /** Starts the body at the output's position. The caller still closes {@code out}. */
  public PageWriter(IndexOutput out) {
    this.out = out;
  }

  /** Returns the number of bytes in the body so far. */
  public long position() {
    return flushed + used;
  }

  @Override
  public void writeByte(byte b) throws IOException {
    page[used++] = b;
    if (used == PAGE_SIZE) {
      flush();
    }
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
    while (length > 0) {
      int taken = Math.min(length, PAGE_SIZE - used);
      System.arraycopy(bytes, offset, page, used, taken);
      used += taken;
      offset += taken;
      length -= taken;
      if (used == PAGE_SIZE) {
        flush();
      }
    }
  }

  /** Ends the file, footer included. */
  public void finish() throws IOException {
    if (used > 0) {
      flush();
    }
    checksums.copyTo(out);
    out.writeLong(flushed);
    CodecUtil.writeFooter(out);
  }

  private void flush() throws IOException {
    crc.reset();
    crc.update(page, 0, used);
    checksums.writeInt((int) crc.getValue());
    out.writeBytes(page, 0, used);
    flushed += used;
    used = 0;
  }
}
