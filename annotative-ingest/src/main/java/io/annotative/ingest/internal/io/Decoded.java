package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.ingest.internal.Advice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file's text in UTF-8, whatever it was saved in. This is the one place that decodes input.
 *
 * <p>Bytes that cannot be decoded become {@link Utf8#UNDECODABLE}, so that a reader can name their
 * line and lose only their record. When nothing states the encoding, it is guessed where the first
 * byte outside ASCII comes, however late that is.
 */
public final class Decoded extends BulkStream {
  private static final int BUFFER_BYTES = 1 << 16;

  /** How many of the bytes before the first that is not ASCII a guess gets to see. */
  private static final int CONTEXT = 64;

  private final Source source;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private InputStream in;
  private @Nullable Charset charset;
  private boolean transcoded;
  private boolean ended;

  /** Whether the file claims to be ASCII. What it has beyond that is UTF-8 or windows-1252. */
  private boolean claimsAscii;

  // The bytes from at up to checked can be handed out; those up to limit are not yet looked at.
  private int at;
  private int checked;
  private int limit;

  /** Starts to decode. With {@code html}, a {@code meta} element may name the encoding. */
  public Decoded(Source source, Peeked raw, boolean html) throws IOException {
    this.source = source;
    this.in = raw;
    String head = raw.head();
    Optional<Encodings.Mark> mark = Encodings.mark(head);
    Charset stated = source.settings().encoding;
    if (mark.isPresent()) {
      raw.skipNBytes(mark.get().bytes().length());
      stated = mark.get().charset();
    } else if (stated == null) {
      stated = Encodings.unmarkedUtf16(head);
      if (stated == null && Encodings.isBinary(head)) {
        throw source.bad(0, "this is not text; unpack it, or export it as CSV, JSON or XML");
      }
      stated = stated != null ? stated : Encodings.declared(source, head, html);
      claimsAscii = US_ASCII.equals(stated);
    }
    if (stated != null && !claimsAscii) {
      use(stated);
    }
  }

  /** Returns the start of the text, without consuming it. Call it before any reading. */
  public String head() throws IOException {
    refill();
    return new String(buffer, 0, Math.min(limit, BUFFER_BYTES / 8), UTF_8);
  }

  /** Describes undecodable bytes that a reader has met on {@code line}. */
  public InputFault undecodable(long line) {
    return source.bad(
        line,
        "these bytes are not "
            + (charset == null ? UTF_8 : charset).name()
            + "; mend them, or "
            + Advice.FILE_ENCODING
            + " (such as windows-1252, windows-1251, GBK or Shift_JIS)");
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (at == checked) {
      refill();
      if (limit == 0) {
        return -1;
      }
      check();
    }
    int taken = Math.min(length, checked - at);
    System.arraycopy(buffer, at, into, offset, taken);
    at += taken;
    return taken;
  }

  private void refill() throws IOException {
    System.arraycopy(buffer, at, buffer, 0, limit - at);
    limit -= at;
    at = checked = 0;
    if (!ended) {
      limit += in.readNBytes(buffer, limit, buffer.length - limit);
      ended = limit < buffer.length;
    }
  }

  private void check() {
    int next = transcoded ? limit : Utf8.skipAscii(buffer, 0, limit);
    if (next < limit && charset == null) {
      if (next > CONTEXT) {
        checked = next - CONTEXT;
      } else {
        guess(next);
      }
      return;
    }
    while (next < limit) {
      int width = Utf8.width(buffer, next, limit);
      if (width == Utf8.INCOMPLETE && !ended) {
        break;
      }
      if (width <= 0) {
        buffer[next] = Utf8.UNDECODABLE;
      }
      next = Utf8.skipAscii(buffer, next + Math.max(width, 1), limit);
    }
    checked = next;
  }

  private void guess(int first) {
    Charset guessed = Encodings.guess(buffer, limit);
    if (claimsAscii && (guessed == null || guessed.equals(Encodings.WESTERN))) {
      use(ISO_8859_1);
      return;
    }
    if (guessed != null && !guessed.equals(UTF_8)) {
      int from = first;
      while (from > 0 && Character.isLetter(buffer[from - 1])) {
        from--;
      }
      String sample = new String(buffer, from, Math.min(limit - from, 24), guessed);
      source.note(
          0,
          "is not UTF-8; read as "
              + guessed.name()
              + ", which gives "
              + Source.quote(sample.lines().findFirst().orElse(""))
              + "; if that is wrong, "
              + Advice.ENCODING);
    }
    use(guessed == null ? UTF_8 : guessed);
  }

  private void use(Charset chosen) {
    charset = chosen;
    if (!chosen.equals(UTF_8)) {
      InputStream buffered = new ByteArrayInputStream(Arrays.copyOf(buffer, limit));
      InputStream rest = ended ? buffered : new SequenceInputStream(buffered, in);
      in = new Transcoder(rest, WebEncodings.widened(chosen));
      transcoded = true;
      ended = false;
      limit = 0;
    }
  }
}
