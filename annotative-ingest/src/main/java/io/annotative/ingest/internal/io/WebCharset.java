package io.annotative.ingest.internal.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Decodes one of the WHATWG Encoding Standard's legacy encodings. It does not encode. */
final class WebCharset extends Charset {
  private static final int ESCAPE = 0x1B;
  private static final int SHIFT_OUT = 0x0E;
  private static final int SHIFT_IN = 0x0F;

  /** How bytes group into characters. */
  private enum Layout {
    SINGLE,
    DOUBLE,
    SHIFT_JIS,
    EUC_JP,
    GB18030,
    ISO_2022_JP
  }

  /** The sets of characters between which ISO-2022-JP switches. */
  private enum Mode {
    ASCII,
    ROMAN,
    KATAKANA,
    KANJI
  }

  private final Layout layout;
  private final WebIndexes.Index index;

  /** What the codes of one and two bytes have read as. Threads that race store equal strings. */
  private final @Nullable String[] known;

  /** Takes the standard's name of the encoding, and the index to read it by. */
  WebCharset(String encoding, WebIndexes.Index index) {
    super(encoding, new String[0]);
    this.index = index;
    this.layout =
        switch (encoding) {
          case "Big5", "EUC-KR" -> Layout.DOUBLE;
          case "Shift_JIS" -> Layout.SHIFT_JIS;
          case "EUC-JP" -> Layout.EUC_JP;
          case "gb18030" -> Layout.GB18030;
          case "ISO-2022-JP" -> Layout.ISO_2022_JP;
          default -> Layout.SINGLE;
        };
    this.known = new String[layout == Layout.SINGLE ? 1 << 8 : 1 << 16];
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public boolean canEncode() {
    return false;
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException(name() + " is only decoded");
  }

  @Override
  public CharsetDecoder newDecoder() {
    return layout == Layout.ISO_2022_JP ? new Switching() : new Stateless();
  }

  private @Nullable String read(int code) {
    if (code < 0 || code >= known.length) {
      return index.read(code);
    }
    String text = known[code];
    if (text == null) {
      text = index.read(code);
      known[code] = text;
    }
    return text;
  }

  /** Returns the next {@code width} bytes as a number, and leaves them unread. */
  private static int peek(ByteBuffer in, int width) {
    int code = 0;
    for (int i = 0; i < width; i++) {
      code = (code << 8) | (in.get(in.position() + i) & 0xFF);
    }
    return code;
  }

  /** Puts the text in place of some bytes, and tells whether there was room. */
  private static boolean move(ByteBuffer in, int width, String text, CharBuffer out) {
    if (out.remaining() < text.length()) {
      return false;
    }
    out.put(text);
    in.position(in.position() + width);
    return true;
  }

  private final class Stateless extends CharsetDecoder {
    Stateless() {
      super(WebCharset.this, 1, 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      while (in.hasRemaining()) {
        int lead = peek(in, 1);
        if (lead < 0x80 && out.hasRemaining()) {
          out.put((char) in.get());
          continue;
        }
        int width = width(lead, in);
        if (width > in.remaining()) {
          break;
        }
        String text = read(peek(in, width));
        if (text == null) {
          // An ASCII byte may be the end of a line or a tag, and is never lost with a bad lead.
          int bad = 1;
          while (bad < width && in.get(in.position() + bad) < 0) {
            bad++;
          }
          return CoderResult.malformedForLength(bad);
        }
        if (!move(in, width, text, out)) {
          return CoderResult.OVERFLOW;
        }
      }
      return CoderResult.UNDERFLOW;
    }

    private int width(int lead, ByteBuffer in) {
      if (lead <= 0x80 || lead == 0xFF) {
        return 1;
      }
      int second = in.remaining() > 1 ? peek(in, 2) & 0xFF : 0;
      return switch (layout) {
        case SINGLE, ISO_2022_JP -> 1;
        case DOUBLE -> 2;
        case SHIFT_JIS -> lead < 0xA0 || (lead >= 0xE0 && lead <= 0xFC) ? 2 : 1;
        case EUC_JP ->
            lead == 0x8F && second > 0xA0 ? 3 : lead > 0xA0 || (lead | 1) == 0x8F ? 2 : 1;
        case GB18030 -> second >= '0' && second <= '9' ? 4 : 2;
      };
    }
  }

  /**
   * Reads ISO-2022-JP through the codes of EUC-JP. It also takes what mail has and browsers refuse:
   * two escapes in a row, and katakana between shifts.
   */
  private final class Switching extends CharsetDecoder {
    private Mode mode = Mode.ASCII;
    private boolean shifted;

    Switching() {
      super(WebCharset.this, 1, 1);
    }

    @Override
    protected void implReset() {
      mode = Mode.ASCII;
      shifted = false;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      while (in.hasRemaining()) {
        int lead = peek(in, 1);
        Mode now = lead <= ' ' ? Mode.ASCII : shifted ? Mode.KATAKANA : mode;
        int width = lead == ESCAPE ? 3 : now == Mode.KANJI ? 2 : 1;
        if (width > in.remaining()) {
          break;
        }
        int code = peek(in, width);
        String text = (code & 0x8080) != 0 ? null : interpret(code, now);
        if (text == null) {
          return CoderResult.malformedForLength(width == 2 && (code & 0xFF) > ' ' ? 2 : 1);
        }
        if (!move(in, width, text, out)) {
          return CoderResult.OVERFLOW;
        }
      }
      return CoderResult.UNDERFLOW;
    }

    private @Nullable String interpret(int code, Mode now) {
      if (code == SHIFT_OUT || code == SHIFT_IN) {
        shifted = code == SHIFT_OUT;
        return "";
      }
      if (code >> 16 == ESCAPE) {
        return escape("" + (char) ((code >> 8) & 0xFF) + (char) (code & 0xFF)) ? "" : null;
      }
      return switch (now) {
        case ASCII -> read(code);
        case ROMAN -> code == '\\' ? "¥" : code == '~' ? "‾" : read(code);
        case KATAKANA -> read(0x8E80 | code);
        case KANJI -> read(0x8080 | code);
      };
    }

    private boolean escape(String sequence) {
      switch (sequence) {
        case "(B" -> mode = Mode.ASCII;
        case "(J" -> mode = Mode.ROMAN;
        case "(I" -> mode = Mode.KATAKANA;
        case "$@", "$B" -> mode = Mode.KANJI;
        default -> {
          return false;
        }
      }
      shifted = false;
      return true;
    }
  }
}
