package io.annotative.query;

import io.annotative.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a query's text.
 *
 * @param kind what it is
 * @param text its characters, without quotes, escapes, a prefix's star or a window's hash
 * @param from the offset of its first character in the query
 * @param to the offset past its last
 */
record Lexeme(Kind kind, String text, int from, int to) {
  static final String NEAR = "NEAR/";

  enum Kind {
    OPEN,
    CLOSE,
    END,
    /** A keyword or symbol that stands between operands. */
    OPERATOR,
    COMPARISON,
    WORD,
    PHRASE,
    PREFIX,
    WINDOW,
    /** A feature's name as it stands, which in the right place is a number or a prefix operator. */
    NAME,
    QUOTED_NAME
  }

  /** Classifies characters that stand between spaces or parentheses. */
  static Lexeme bare(String text, int from) {
    int to = from + text.length();
    if (Operator.infix(text) != null
        || text.equals("NOT")
        || text.equals("NEAR")
        || text.startsWith(NEAR)) {
      return new Lexeme(Kind.OPERATOR, text, from, to);
    }
    if (comparison(text) != null) {
      return new Lexeme(Kind.COMPARISON, text, from, to);
    }
    if (Words.isWord(text)) {
      return new Lexeme(Kind.WORD, text, from, to);
    }
    String stem = text.substring(0, text.length() - 1);
    if (text.endsWith("*") && Words.isWord(stem)) {
      return new Lexeme(Kind.PREFIX, stem, from, to);
    }
    if (text.startsWith("#") && isDigits(text.substring(1))) {
      return new Lexeme(Kind.WINDOW, text.substring(1), from, to);
    }
    return new Lexeme(Kind.NAME, text, from, to);
  }

  static @Nullable Comparison comparison(String symbol) {
    for (Comparison comparison : Comparison.values()) {
      if (comparison.symbol().equals(symbol)) {
        return comparison;
      }
    }
    return null;
  }

  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  boolean isBare() {
    return kind == Kind.WORD || kind == Kind.NAME;
  }

  boolean startsOperand() {
    return kind != Kind.CLOSE
        && kind != Kind.END
        && kind != Kind.OPERATOR
        && kind != Kind.COMPARISON;
  }
}
