package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text at LF, CRLF or CR, and takes lines back so that a reader can look ahead. */
public final class Lines implements LineSupply {
  /** The longest line in bytes, and the longest table row or TREC document in characters. */
  public static final int MAX_LENGTH = 1 << 27;

  private final Source source;
  private final Decoded in;
  private final Deque<Line> returned = new ArrayDeque<>();
  private byte[] buffer = new byte[8192];
  private int at;
  private int limit;
  private long number;
  private boolean afterReturn;

  public Lines(Source source, Decoded in) {
    this.source = source;
    this.in = in;
  }

  /**
   * A line without its end.
   *
   * @param undecodable whether some of its bytes could not be decoded
   */
  public record Line(long number, String text, boolean undecodable) {}

  /** Returns the next line, or null after the last. */
  @Override
  public @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.removeFirst();
    }
    if (afterReturn && (at < limit || fill()) && buffer[at] == '\n') {
      at++;
    }
    afterReturn = false;
    boolean undecodable = false;
    int length = 0;
    for (; at + length < limit || fill(); length++) {
      byte b = buffer[at + length];
      if (b == '\n' || b == '\r') {
        afterReturn = b == '\r';
        return take(length, 1, undecodable);
      }
      undecodable |= b == Utf8.UNDECODABLE;
    }
    return length == 0 ? null : take(length, 0, undecodable);
  }

  /** Makes {@code lines} the next to be read. */
  @Override
  public void putBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.addFirst(lines.get(i));
    }
  }

  public InputFault undecodable(Line line) {
    return in.undecodable(line.number());
  }

  private Line take(int length, int ending, boolean undecodable) {
    String text = new String(buffer, at, length, UTF_8);
    at += length + ending;
    // Files that were joined together keep a byte-order mark where each began.
    return new Line(++number, text.startsWith("\uFEFF") ? text.substring(1) : text, undecodable);
  }

  private boolean fill() throws IOException {
    if (at > 0) {
      System.arraycopy(buffer, at, buffer, 0, limit - at);
      limit -= at;
      at = 0;
    }
    if (limit == buffer.length) {
      if (limit >= MAX_LENGTH) {
        throw source.bad(number + 1, "a line is longer than " + MAX_LENGTH + " bytes");
      }
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    int read = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(read, 0);
    return read > 0;
  }
}
