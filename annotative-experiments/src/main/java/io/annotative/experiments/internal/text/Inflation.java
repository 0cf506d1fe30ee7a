package io.annotative.experiments.internal.text;

import io.annotative.ingest.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** Takes a stream out of gzip or, as on the TREC disks, Unix compress. */
public final class Inflation {
  private static final int BUFFER_BYTES = 1 << 14;

  private Inflation() {}

  /** Returns the content of a stream that may be compressed. It supports {@code mark}. */
  public static InputStream of(String name, InputStream in) throws BadInputException {
    try {
      InputStream raw = new BufferedInputStream(in, BUFFER_BYTES);
      byte[] head = peek(raw, 3);
      if (GzipCompressorInputStream.matches(head, head.length)) {
        return new BufferedInputStream(
            GzipCompressorInputStream.builder()
                .setInputStream(raw)
                .setDecompressConcatenated(true)
                .get(),
            BUFFER_BYTES);
      }
      if (head.length == 3 && head[0] == 0x1F && head[1] == (byte) 0x9D) {
        return new BufferedInputStream(new ZCompressorInputStream(raw, 1024), BUFFER_BYTES);
      }
      return raw;
    } catch (IOException e) {
      throw unreadable(name, 0, e);
    }
  }

  static byte[] peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] head = in.readNBytes(length);
    in.reset();
    return head;
  }

  public static BadInputException unreadable(String name, long line, IOException cause) {
    String reason =
        cause instanceof EOFException ? "it is cut short" : String.valueOf(cause.getMessage());
    BadInputException problem = new BadInputException(name, line, "cannot be read: " + reason);
    problem.initCause(cause);
    return problem;
  }
}
