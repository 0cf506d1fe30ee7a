package io.annotative.ingest.internal;

import java.lang.Character.UnicodeScript;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Where sentences end in plain text. */
public final class SentenceRules {
  /** These have other uses too. U+037E is the Greek question mark. */
  private static final String STOPS = ".!?…‼⁇⁈⁉‽\u037e";

  /**
   * These need no space after them: the stops of Chinese and Japanese, the Indic scripts, Arabic
   * and Urdu, Syriac, Armenian, Ethiopic, Myanmar, Khmer, Tibetan, Mongolian, Canadian syllabics,
   * Ol Chiki, Meetei Mayek, Lisu and Vai.
   */
  private static final String SURE_STOPS = "。！？｡．︒﹒﹖﹗।॥\u061f\u06d4\u0701։።፧။។៕།༎᠃᠉᙮᱾᱿꯫꓿꘎꘏";

  private static final String SURE_CLOSERS = "’”」』）】》〉〕］｣»";
  private static final String CLOSERS = "\"')]}*“‘«›" + SURE_CLOSERS;
  private static final String OPENERS = "\"'([{*‘“«„‚‹¿¡";

  /** No abbreviation or opening word is longer, which keeps the work linear. */
  private static final int MAX_WORD = 24;

  private static final Set<String> STARTERS =
      Abbreviations.setOf(
          """
          a after also although an and are as at but can could did do does for he her here his how
          however i if in is it its let many meanwhile most my no now on one our please she so some
          thank thanks that the their then there these they this those to was we what when where
          which while who why will would yet you your mr mrs ms dr
          der die das er sie es wir ich dann il elle ils nous je les он она они мы это""");

  /** These open a sentence even in lower case, since they seldom follow an abbreviation. */
  private static final Set<String> CASUAL_STARTERS =
      Abbreviations.setOf(
          """
          i im we you he she they it there a an the this that my our your and but so if also what how
          please thanks thank lol http https www""");

  /** After these, a number with a stop is a German ordinal: "am 3. Oktober". */
  private static final Pattern BEFORE_ORDINAL =
      Pattern.compile("(?<!\\p{L})(?i:[ai]m|vom|zu[mr]|beim|de[mnrs]|das) $");

  private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,2}");

  private SentenceRules() {}

  /** Returns the offset after the sentence that starts at {@code from}. */
  public static int end(String text, int from) {
    int first = -1;
    for (int at = from; at < text.length(); ) {
      char c = text.charAt(at);
      int next = at + 1;
      if (isSpace(c)) {
        next = skipSpace(text, at);
        if (first >= 0 && breaksParagraph(text, at, next)) {
          return next;
        }
      } else if (c >= 0x80 && SURE_STOPS.indexOf(c) >= 0) {
        int stops = skip(text, next, SURE_STOPS);
        next = skip(text, stops, SURE_CLOSERS);
        if (!goesOn(text, at, stops, next)) {
          return next;
        }
      } else if (STOPS.indexOf(c) >= 0 || (c == ';' && endsInGreek(text, from, at))) {
        int stops = skip(text, next, STOPS);
        next = skip(text, stops, CLOSERS);
        if (first >= 0 && ends(text, first, at, stops, next)) {
          return next;
        }
      } else if (first < 0 && Character.isLetterOrDigit(text.codePointAt(at))) {
        first = at;
      }
      at = next;
    }
    return text.length();
  }

  /** Knows a full-width point in a number or a Latin name, and a quotation that Japanese cites. */
  private static boolean goesOn(String text, int at, int stops, int after) {
    if (after > stops) {
      return text.startsWith("と", after) || text.startsWith("って", after);
    }
    return text.charAt(at) == '．'
        && at > 0
        && after < text.length()
        && (Character.isDigit(text.charAt(at - 1))
            ? Character.isDigit(text.charAt(after))
            : isCased(text.charAt(at - 1)) && isCased(text.charAt(after)));
  }

  private static boolean isCased(char c) {
    return Character.isUpperCase(c) || Character.isLowerCase(c);
  }

  /** Greek asks with a semicolon. One letter may be a symbol in other text. */
  private static boolean endsInGreek(String text, int from, int at) {
    return at - 2 >= from
        && UnicodeScript.of(text.charAt(at - 1)) == UnicodeScript.GREEK
        && UnicodeScript.of(text.charAt(at - 2)) == UnicodeScript.GREEK;
  }

  private static boolean isUnspaced(char c) {
    UnicodeScript script = UnicodeScript.of(c);
    return script == UnicodeScript.HAN
        || script == UnicodeScript.HIRAGANA
        || script == UnicodeScript.KATAKANA;
  }

  /**
   * Judges the stops from {@code at} up to {@code stops}, closed by quotes up to {@code after}, in
   * a sentence whose first word is at {@code first}.
   */
  private static boolean ends(String text, int first, int at, int stops, int after) {
    int wordStart = at;
    while (wordStart > Math.max(first, at - MAX_WORD) && isWordPart(text.charAt(wordStart - 1))) {
      wordStart--;
    }
    String word = text.substring(wordStart, at);
    int nextStart = skip(text, skipSpace(text, after), OPENERS);
    String next = wordAt(text, nextStart);
    boolean capital = !next.isEmpty() && Character.isUpperCase(next.codePointAt(0));
    boolean lower = !next.isEmpty() && isLower(next.codePointAt(0));
    boolean number = !next.isEmpty() && Character.isDigit(next.charAt(0));
    boolean starter =
        capital
            && STARTERS.contains(next.toLowerCase(Locale.ROOT))
            && !(next.length() == 1 && text.startsWith(".", nextStart + 1));
    String mark = text.substring(at, stops);
    boolean closed = after > stops;
    boolean period = mark.chars().allMatch(c -> c == '.' || c == '…');
    if (after < text.length() && !isSpace(text.charAt(after))) {
      if (!period && !closed && isUnspaced(text.charAt(at - 1)) && isUnspaced(text.charAt(after))) {
        return true;
      }
      // A stop inside a number, a name or an address, unless a space was forgotten.
      return starter
          && word.length() > 1
          && word.chars().allMatch(Character::isLowerCase)
          && Abbreviations.of(word, false) != Abbreviations.Kind.NEVER_FINAL
          && text.startsWith(" ", nextStart + next.length());
    }
    if (!period) {
      return !(lower && (closed || mark.equals(";")));
    }
    if (!mark.equals(".")) {
      return capital;
    }
    if (SMALL_NUMBER.matcher(word).matches()
        && (wordStart == first || (!starter && isOrdinal(text, first, wordStart)))) {
      return false;
    }
    return switch (Abbreviations.of(word, number)) {
      case NEVER_FINAL -> starter && closed;
      case BEFORE_NUMBER -> false;
      case SOMETIMES_FINAL -> starter;
      case NONE -> !(lower && closed);
      // Whoever starts this sentence with a capital would start the next with one.
      case POSSIBLE ->
          !lower
              || (!closed && (isLower(text.codePointAt(first)) || CASUAL_STARTERS.contains(next)));
    };
  }

  /** Georgian is written in lower case throughout. */
  private static boolean isLower(int c) {
    return Character.isLowerCase(c) && UnicodeScript.of(c) != UnicodeScript.GEORGIAN;
  }

  private static boolean isOrdinal(String text, int first, int number) {
    return BEFORE_ORDINAL.matcher(text).region(Math.max(first, number - MAX_WORD), number).find();
  }

  private static boolean breaksParagraph(String text, int from, int to) {
    int lines = 0;
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1))) {
        lines++;
      } else if (c == '\f' || c == '\u2029') {
        return true;
      }
    }
    return lines > 1;
  }

  private static String wordAt(String text, int start) {
    int end = start;
    while (end < Math.min(text.length(), start + MAX_WORD)
        && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return text.substring(start, end);
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c)
        || ".'’&".indexOf(c) >= 0
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static int skipSpace(String text, int from) {
    int at = from;
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int skip(String text, int from, String characters) {
    int at = from;
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }
}
