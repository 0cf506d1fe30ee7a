package io.annotative.experiments.internal.text;

import io.annotative.ingest.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of lines that end in LF, CRLF or CR. It may be compressed, and is UTF-8 unless a
 * byte-order mark says UTF-16.
 */
public final class TextLines {
  /** The most characters in a line. */
  static final int MAX_LENGTH = 1 << 24;

  /** Stands for undecodable bytes. No decoder yields it without a high surrogate before it. */
  private static final String UNDECODABLE = "\uDC00";

  /** Takes a line that is not blank. An {@link IllegalArgumentException} says what is wrong. */
  @FunctionalInterface
  public interface Handler {
    void line(String text, long number) throws IOException;
  }

  private final String name;
  private final Charset charset;
  private final @Nullable LongConsumer strays;
  private final Handler handler;
  private final StringBuilder line = new StringBuilder();
  private long number = 1;

  private TextLines(String name, Charset charset, @Nullable LongConsumer strays, Handler handler) {
    this.charset = charset;
    this.strays = strays;
    this.name = name;
    this.handler = handler;
  }

  public static void read(Path file, Handler handler) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      read(file.toString(), in, handler);
    }
  }

  /** Reads a stream, and leaves it open. */
  public static void read(String name, InputStream in, Handler handler) throws IOException {
    read(name, in, null, null, handler);
  }

  /**
   * Reads a stream that may have another encoding.
   *
   * @param strays takes the line of each byte that cannot be decoded, and is read as U+FFFD; if it
   *     is null, such a byte is an error
   */
  public static void read(
      String name,
      InputStream in,
      @Nullable Charset encoding,
      @Nullable LongConsumer strays,
      Handler handler)
      throws IOException {
    InputStream content = Inflation.of(name, in);
    byte[] head = Inflation.peek(content, 2);
    boolean wide = head.length == 2 && (head[0] ^ head[1]) == 1 && (head[0] | 1) == -1;
    Charset charset =
        wide
            ? StandardCharsets.UTF_16
            : Objects.requireNonNullElse(encoding, StandardCharsets.UTF_8);
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE);
    new TextLines(name, charset, strays, handler).split(new InputStreamReader(content, decoder));
  }

  private void split(Reader reader) throws IOException {
    char[] buffer = new char[8192];
    char previous = 0;
    for (int limit = fill(reader, buffer); limit >= 0; limit = fill(reader, buffer)) {
      int from = 0;
      for (int at = 0; at < limit; previous = buffer[at++]) {
        char c = buffer[at];
        if (c == '\r' || (c == '\n' && previous != '\r')) {
          line.append(buffer, from, at - from);
          finishLine();
        }
        if (c == '\r' || c == '\n' || (c == '\uFEFF' && at == from && line.isEmpty())) {
          from = at + 1;
        } else if (c == 0
            || (Character.isLowSurrogate(c) && !Character.isHighSurrogate(previous))) {
          if (strays == null) {
            throw new BadInputException(
                name, number, "this is not " + charset + " text; save it as UTF-8");
          }
          strays.accept(number);
          buffer[at] = '\uFFFD';
        }
      }
      if (line.append(buffer, from, limit - from).length() > MAX_LENGTH) {
        throw new BadInputException(
            name, number, "a line is longer than " + MAX_LENGTH + " characters");
      }
    }
    finishLine();
  }

  private int fill(Reader reader, char[] buffer) throws BadInputException {
    try {
      return reader.read(buffer);
    } catch (IOException e) {
      throw Inflation.unreadable(name, number, e);
    }
  }

  private void finishLine() throws IOException {
    String text = line.toString();
    line.setLength(0);
    try {
      if (!text.isBlank()) {
        handler.line(text, number);
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(name, number, String.valueOf(e.getMessage()));
    }
    number++;
  }
}
