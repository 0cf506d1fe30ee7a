package io.annotative.internal.text;

/**
 * Predicts the token boundaries in stored text from its bytes alone.
 *
 * <p>These rules are part of the file formats and never change. They use no table of the JDK. A
 * writer stores {@link Corrections} wherever the prediction is wrong, so the rules need only be
 * right most of the time.
 */
final class TokenScanner {
  private static final int OTHER = 0;
  private static final int WORD = 1;
  private static final int IDEOGRAPH = 2;

  private static final boolean[] ASCII_WORD = new boolean[256];

  static {
    for (int c = 0; c < 128; c++) {
      ASCII_WORD[c] = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
  }

  private final byte[] bytes;
  private final int limit;
  private final Notation notation;
  private boolean inString;
  private boolean inEmptyElement;

  /** Where the last token found starts. */
  int start;

  /** Where it ends, and where the scan goes on. */
  int end;

  TokenScanner(byte[] bytes, int from, int limit, Notation notation, boolean inString) {
    this.bytes = bytes;
    this.limit = limit;
    this.notation = notation;
    this.inString = inString;
    this.start = from;
    this.end = from;
  }

  /** Finds the next token, and tells whether there was one. */
  boolean next() {
    int at = end;
    while (at < limit) {
      byte b = bytes[at];
      if (ASCII_WORD[b & 0xFF]) {
        return token(at, wordEnd(at + 1));
      }
      int after = at + 1;
      if (b < 0) {
        after = Math.min(at + width(b), limit);
        int kind = classify(at, after);
        if (kind != OTHER) {
          return token(at, kind == WORD ? wordEnd(after) : after);
        }
      } else if (notation.isJson()) {
        if (b == '"') {
          if (notation == Notation.ROW && !inString && followsComma(at)) {
            at = keyEnd(after);
            continue;
          }
          inString = !inString;
          return token(at, after);
        } else if (b == '\\') {
          after += after < limit && bytes[after] == 'u' ? 5 : 1;
        } else if (!inString && isStructure(b, at)) {
          return token(at, after);
        }
      } else if (notation == Notation.MARKUP) {
        if (b == '&') {
          after = after(';', after);
        } else if (b == '<' && after < limit) {
          byte second = bytes[after];
          after = after('>', after);
          if (second == '/' ? inEmptyElement : bytes[after - 2] == '/') {
            return token(at, after);
          }
          inEmptyElement |= second != '/' && second != '!' && second != '?';
        }
      }
      at = after;
    }
    end = limit;
    return false;
  }

  /** As {@link #next}, and tells whether it found just this token. If not, the state is kept. */
  boolean nextIs(int from, int to) {
    boolean wasInString = inString;
    if (next() && start == from && end == to) {
      return true;
    }
    inString = wasInString;
    return false;
  }

  /** Takes these bytes as the latest token, and returns true. */
  boolean token(int from, int to) {
    start = from;
    end = to;
    inEmptyElement = false;
    return true;
  }

  private boolean followsComma(int at) {
    return at == end && start == at - 1 && (bytes[start] == ',' || bytes[start] == '{');
  }

  private int keyEnd(int at) {
    while (at < limit && bytes[at] != '"') {
      at += bytes[at] == '\\' ? 2 : 1;
    }
    return at + 2;
  }

  private boolean isStructure(byte b, int at) {
    return switch (b) {
      case '{', '}', '[', ']', ':', ',' -> true;
      case '-' -> !(at == end && at > start && (bytes[at - 1] | 0x20) == 'e');
      default -> false;
    };
  }

  private int after(char sought, int at) {
    while (at < limit && bytes[at] != sought) {
      at++;
    }
    return Math.min(at + 1, limit);
  }

  private int wordEnd(int at) {
    while (at < limit) {
      byte b = bytes[at];
      if (ASCII_WORD[b & 0xFF]) {
        at++;
      } else if (b < 0 && at + width(b) <= limit && classify(at, at + width(b)) == WORD) {
        at += width(b);
      } else {
        break;
      }
    }
    return at;
  }

  private static int width(byte lead) {
    return (lead & 0xF0) == 0xF0 ? 4 : (lead & 0xE0) == 0xE0 ? 3 : 2;
  }

  private int classify(int from, int to) {
    int c = bytes[from] & (0xFF >> (to - from + 1));
    for (int at = from + 1; at < to; at++) {
      c = (c << 6) | (bytes[at] & 0x3F);
    }
    if (c < 0xC0) {
      return c == 0xAA || c == 0xB5 || c == 0xBA ? WORD : OTHER;
    }
    if ((c >= 0x3400 && c <= 0x9FFF) || (c >= 0xF900 && c <= 0xFAFF) || c >= 0x20000) {
      return IDEOGRAPH;
    }
    boolean other =
        c == 0xD7
            || c == 0xF7
            || c == 0x60C
            || c == 0x964
            || (c >= 0x2000 && c <= 0x2BFF)
            || (c >= 0x3000 && c <= 0x303F)
            || c == 0x30FB
            || (c >= 0xE000 && c <= 0xF8FF)
            || (c >= 0xFE00 && c <= 0xFE6F)
            || (c >= 0xFEFF && c <= 0xFF0F)
            || (c >= 0xFF1A && c <= 0xFF20)
            || c == 0xFFFD
            || c >= 0x1F000;
    return other ? OTHER : WORD;
  }
}
