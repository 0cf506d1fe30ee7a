package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;

/** Converts a stream to UTF-8, with {@link Utf8#UNDECODABLE} for what it cannot decode. */
final class Transcoder extends BulkStream {
  private static final int CHARS = 8192;

  private final Reader in;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final CharBuffer chars = CharBuffer.allocate(CHARS);
  private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).flip();

  Transcoder(InputStream raw, Charset charset) {
    // No decoder gives a lone surrogate, so one can carry the fault as far as the encoder.
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(Character.MIN_LOW_SURROGATE));
    this.in = new InputStreamReader(raw, decoder);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (!bytes.hasRemaining()) {
      if (in.read(chars) < 0) {
        return -1;
      }
      chars.flip();
      bytes.clear();
      while (encoder.encode(chars, bytes, false).isError()) {
        chars.get();
        bytes.put(Utf8.UNDECODABLE);
      }
      chars.compact();
      bytes.flip();
    }
    int taken = Math.min(length, bytes.remaining());
    bytes.get(into, offset, taken);
    return taken;
  }
}
