package io.annotative.cli.internal.output;

import java.util.HexFormat;

/** Keeps indexed text from steering a terminal. */
final class Controls {
  private Controls() {}

  /** Tells whether a character starts an escape sequence, moves the cursor or reorders a line. */
  private static boolean isControl(int c) {
    return c < 0x20
        || (c >= 0x7f && c < 0xa0)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /**
   * Writes each control character not in {@code kept}, and each lone surrogate, as a JSON escape.
   */
  static String visible(String text, String kept) {
    StringBuilder safe = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c) ? kept.indexOf(c) < 0 : isLoneSurrogate(text, i)) {
        safe = safe == null ? new StringBuilder().append(text, 0, i) : safe;
        safe.append(escape(c));
      } else if (safe != null) {
        safe.append(c);
      }
    }
    return safe == null ? text : safe.toString();
  }

  /** As {@link #visible}, with one space for each run of white space. */
  static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isWhitespace(c)) {
        line.append(c);
      } else if (i == 0 || !Character.isWhitespace(text.charAt(i - 1))) {
        line.append(' ');
      }
    }
    return visible(line.toString(), "");
  }

  private static boolean isLoneSurrogate(String text, int at) {
    char c = text.charAt(at);
    return Character.isSurrogate(c)
        && Character.isBmpCodePoint(
            Character.isHighSurrogate(c) ? text.codePointAt(at) : text.codePointBefore(at + 1));
  }

  private static String escape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }
}
