package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;

/** The text of a file that is one record: undecodable bytes end the reading, naming their line. */
public final class WholeText extends BulkStream {
  private final Source source;
  private final Decoded in;
  private long line = 1;
  private long bytesRead;
  private byte previous;

  public WholeText(Source source, Decoded in) {
    this.source = source;
    this.in = in;
  }

  public Reader reader() {
    return new InputStreamReader(this, UTF_8);
  }

  public String readString() throws IOException {
    return new String(readAllBytes(), UTF_8);
  }

  public long bytesRead() {
    return bytesRead;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int read = in.read(into, offset, length);
    for (int at = offset; at < offset + read; at++) {
      byte b = into[at];
      if (b == Utf8.UNDECODABLE) {
        throw in.undecodable(line);
      }
      line += b == '\r' || (b == '\n' && previous != '\r') ? 1 : 0;
      previous = b;
    }
    bytesRead += Math.max(read, 0);
    if (bytesRead > AnnotatedText.MAX_BYTES) {
      throw source.bad(line, "a record is longer than " + AnnotatedText.MAX_BYTES + " bytes");
    }
    return read;
  }
}
