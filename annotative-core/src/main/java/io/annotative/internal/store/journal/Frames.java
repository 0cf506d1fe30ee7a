package io.annotative.internal.store.journal;

import io.annotative.internal.store.segment.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;

/**
 * The log's unit of writing: what one fsync made durable.
 *
 * <pre>
 * Frame = int Magic, long logId, int number, int length, int payload's CRC-32C,
 *         int CRC-32C of the five before, payload
 * </pre>
 *
 * <p>A frame is written only when the one before it is durable. So a bad frame is a torn tail if no
 * later frame follows it, and damage if one does.
 */
final class Frames {
  /** "Alg" and the version, 1. */
  private static final int MAGIC = 0x416C6701;

  private static final int ID = 4;
  private static final int NUMBER = 12;
  private static final int LENGTH = 16;
  private static final int PAYLOAD_CRC = 20;
  private static final int HEADER_CRC = 24;
  static final int HEADER_BYTES = 28;

  private Frames() {}

  /** Fills in the header, for which {@code frame} has room before its payload. */
  static void seal(Bytes frame, long logId, int number) {
    int length = frame.length() - HEADER_BYTES;
    ByteBuffer header = ByteBuffer.wrap(frame.array());
    header.putInt(MAGIC).putLong(logId).putInt(number).putInt(length);
    header.putInt(crc(frame.array(), HEADER_BYTES, length));
    header.putInt(crc(frame.array(), 0, HEADER_CRC));
  }

  /** Returns the payloads in a log's files, without a torn tail. */
  static List<BytesRef> read(Directory directory, List<String> files, long logId)
      throws IOException {
    List<BytesRef> payloads = new ArrayList<>();
    String damaged = null;
    for (String file : files) {
      byte[] bytes;
      try (IndexInput in = directory.openInput(file, IOContext.DEFAULT)) {
        bytes = new byte[Math.toIntExact(in.length())];
        in.readBytes(bytes, 0, bytes.length);
      }
      ByteBuffer log = ByteBuffer.wrap(bytes);
      int at = 0;
      while (damaged == null && isWhole(log, at, logId, payloads.size())) {
        payloads.add(new BytesRef(bytes, at + HEADER_BYTES, log.getInt(at + LENGTH)));
        at += HEADER_BYTES + log.getInt(at + LENGTH);
      }
      damaged = damaged == null && (at == 0 || at < bytes.length) ? file : damaged;
      for (; damaged != null && at < bytes.length; at++) {
        if (isHeader(log, at, logId) && log.getInt(at + NUMBER) > payloads.size()) {
          throw new CorruptIndexException(
              "frame " + payloads.size() + " of the log is damaged, and later ones follow",
              damaged);
        }
      }
    }
    return payloads;
  }

  private static boolean isHeader(ByteBuffer log, int at, long logId) {
    return log.limit() - at >= HEADER_BYTES
        && log.getInt(at) == MAGIC
        && log.getLong(at + ID) == logId
        && log.getInt(at + HEADER_CRC) == crc(bytes(log), at, HEADER_CRC);
  }

  private static boolean isWhole(ByteBuffer log, int at, long logId, int number) {
    if (!isHeader(log, at, logId) || log.getInt(at + NUMBER) != number) {
      return false;
    }
    int length = log.getInt(at + LENGTH);
    return length <= log.limit() - at - HEADER_BYTES
        && log.getInt(at + PAYLOAD_CRC) == crc(bytes(log), at + HEADER_BYTES, length);
  }

  @SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
  private static byte[] bytes(ByteBuffer log) {
    return log.array();
  }

  private static int crc(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
