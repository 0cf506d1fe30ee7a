package io.annotative.internal.text;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The syntaxes as files know them: each has a code, its escapes, and a way to read it back. */
public enum Notation {
  PLAIN(0),
  JSON(1),
  ROW(2),
  MARKUP(3);

  private static final Notation[] BY_CODE = {PLAIN, JSON, ROW, MARKUP};

  public final int code;

  Notation(int code) {
    this.code = code;
  }

  public static Notation ofCode(int code) {
    return BY_CODE[code & 3];
  }

  public boolean isJson() {
    return this == JSON || this == ROW;
  }

  /** Returns how text writes this ASCII character, or null if it stands for itself. */
  @Nullable String escape(char c) {
    if (this == MARKUP) {
      return c == '<' ? "&lt;" : c == '&' ? "&amp;" : c == '>' ? "&gt;" : null;
    }
    if (this == PLAIN || (c >= ' ' && c != '"' && c != '\\')) {
      return null;
    }
    return switch (c) {
      case '"' -> "\\\"";
      case '\\' -> "\\\\";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> unicodeEscape(c);
    };
  }

  static String unicodeEscape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }

  /** Returns what a person reads in a stretch of stored text that starts and ends on tokens. */
  public String readable(String stored) {
    return switch (this) {
      case PLAIN -> Contractions.readable(stored);
      case JSON, ROW -> readJson(stored);
      case MARKUP -> readMarkup(stored);
    };
  }

  /** Returns stored text as it was given: with its structure and escapes, and nothing of ours. */
  public String source(String stored) {
    return this == PLAIN ? readable(stored) : stored;
  }

  /** Decodes one string or a part of one. Whatever spans more stays JSON. */
  private static String readJson(String stored) {
    int from = 0;
    int to = stored.length();
    if (to >= 2 && stored.charAt(0) == '"' && stored.charAt(to - 1) == '"') {
      from++;
      to--;
    }
    if (stored.indexOf('\\') < 0) {
      int quote = stored.indexOf('"', from);
      return quote >= 0 && quote < to ? stored : stored.substring(from, to);
    }
    StringBuilder text = new StringBuilder(to - from);
    for (int at = from; at < to; at++) {
      char c = stored.charAt(at);
      if (c == '"') {
        return stored;
      }
      if (c == '\\' && at + 1 < to) {
        c = stored.charAt(++at);
        if (c == 'u' && at + 4 < to) {
          c = (char) HexFormat.fromHexDigits(stored, at + 1, at + 5);
          at += 4;
        } else {
          c = c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
        }
      }
      text.append(c);
    }
    return text.toString();
  }

  private static String readMarkup(String stored) {
    StringBuilder text = new StringBuilder(stored.length());
    boolean afterTag = false;
    for (int at = 0; at < stored.length(); at++) {
      char c = stored.charAt(at);
      if (c == '<') {
        int close = stored.indexOf('>', at);
        at = close < 0 ? stored.length() : close;
        afterTag |=
            close < 0 || !(stored.startsWith(" >", at - 1) || stored.startsWith(" />", at - 2));
        continue;
      }
      if (stored.startsWith("&amp;", at)) {
        at += 4;
      } else if (stored.startsWith("&lt;", at) || stored.startsWith("&gt;", at)) {
        c = stored.charAt(at + 1) == 'l' ? '<' : '>';
        at += 3;
      }
      // A tag ends a word unless it ends in a space, so two must not run together where it stood.
      if (afterTag
          && !text.isEmpty()
          && joins(stored.codePointAt(at))
          && joins(text.codePointBefore(text.length()))) {
        text.append(' ');
      }
      afterTag = false;
      text.append(c);
    }
    return text.toString();
  }

  /** Tells whether a character would continue a word beside it. An ideograph never does. */
  private static boolean joins(int codePoint) {
    int type = Character.getType(codePoint);
    return (Character.isLetterOrDigit(codePoint) && !Character.isIdeographic(codePoint))
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }
}
