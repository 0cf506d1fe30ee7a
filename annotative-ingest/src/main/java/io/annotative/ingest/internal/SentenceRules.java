package io.annotative.ingest.internal;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Where sentences end in plain text. The abbreviations are English. */
public final class SentenceRules {
  private static final String STOPS = ".!?…";
  private static final String FULL_WIDTH_STOPS = "。！？｡।؟";
  private static final String CLOSERS = "\"')]}*’”»」』）";
  private static final String OPENERS = "\"'([{*‘“«¿¡";

  /** No abbreviation or opening word is longer, which keeps the work linear. */
  private static final int MAX_WORD = 24;

  /** These lead into what follows them. */
  private static final Set<String> NEVER_FINAL =
      setOf(
          """
          mr mrs ms mx messrs mme mlle dr drs prof rev fr hon pres gov sen rep gen col maj capt lt
          sgt cpl adm cmdr supt mt vs v cf viz e.g eg i.e ie approx attn""");

  /** These are abbreviations before a number, and may be words elsewhere. */
  private static final Set<String> BEFORE_NUMBERS =
      setOf(
          """
          no nos fig figs eq eqs vol vols p pp ch chap sec art para ex ext tel ph fax rm op ca c est
          max min mar sat sun wed""");

  /** These end a sentence only if the next word is one that often starts one. */
  private static final Set<String> SOMETIMES_FINAL =
      setOf(
          """
          etc al inc ltd co corp bros jr sr esq st ave blvd rd ft dept univ assn govt jan feb apr
          jun jul aug sep sept oct nov dec mon tue tues thu thur thurs fri lb lbs oz hr hrs yr yrs
          mins pt ps ed eds ph.d calif fla""");

  private static final Set<String> STARTERS =
      setOf(
          """
          a after also although an and are as at but can could did do does for he her here his how
          however i if in is it its let many meanwhile most my no now on one our please she so some
          thank thanks that the their then there these they this those to was we what when where
          which while who why will would yet you your mr mrs ms dr""");

  private static final Pattern INITIALS = Pattern.compile("\\p{L}(\\.\\p{L})*");
  private static final Pattern LIST_NUMBER = Pattern.compile("\\d{1,2}");

  private SentenceRules() {}

  private static Set<String> setOf(String words) {
    return Set.of(words.split("\\s+", -1));
  }

  /** Returns the offset after the sentence that starts at {@code from}. */
  public static int end(String text, int from) {
    boolean begun = false;
    for (int at = from; at < text.length(); ) {
      char c = text.charAt(at);
      int next = at + 1;
      if (isSpace(c)) {
        next = skipSpace(text, at);
        if (begun && breaksParagraph(text, at, next)) {
          return next;
        }
      } else if (FULL_WIDTH_STOPS.indexOf(c) >= 0) {
        return skip(text, next, FULL_WIDTH_STOPS + "’”」』）");
      } else if (STOPS.indexOf(c) >= 0) {
        int stops = skip(text, at, STOPS);
        next = skip(text, stops, CLOSERS);
        if (begun && ends(text, from, at, stops, next)) {
          return next;
        }
      } else {
        begun |= Character.isLetterOrDigit(text.codePointAt(at));
      }
      at = next;
    }
    return text.length();
  }

  /** Judges the stops from {@code at} up to {@code stops}, closed by quotes up to {@code after}. */
  private static boolean ends(String text, int from, int at, int stops, int after) {
    int wordStart = at;
    while (wordStart > Math.max(from, at - MAX_WORD) && isWordPart(text.charAt(wordStart - 1))) {
      wordStart--;
    }
    String written = text.substring(wordStart, at);
    String word = written.toLowerCase(Locale.ROOT);
    int nextStart = skip(text, skipSpace(text, after), OPENERS);
    String next = wordAt(text, nextStart);
    boolean capital = !next.isEmpty() && Character.isUpperCase(next.codePointAt(0));
    boolean lower = !next.isEmpty() && Character.isLowerCase(next.codePointAt(0));
    boolean starter =
        capital
            && STARTERS.contains(next.toLowerCase(Locale.ROOT))
            && !(next.length() == 1 && text.startsWith(".", nextStart + 1));
    String mark = text.substring(at, stops);
    boolean abbreviation = SOMETIMES_FINAL.contains(word) || INITIALS.matcher(word).matches();
    if (after < text.length() && !isSpace(text.charAt(after))) {
      // A stop inside a number, a name or an address, unless a space was forgotten.
      return starter
          && written.length() > 1
          && written.chars().allMatch(Character::isLowerCase)
          && !NEVER_FINAL.contains(word)
          && text.startsWith(" ", nextStart + next.length());
    }
    if (mark.contains("!") || mark.contains("?")) {
      return !(lower && after > stops);
    }
    if (!mark.equals(".")) {
      return capital;
    }
    if (NEVER_FINAL.contains(word) && !(starter && after > stops)) {
      return false;
    }
    if (BEFORE_NUMBERS.contains(word) && !next.isEmpty() && Character.isDigit(next.charAt(0))) {
      return false;
    }
    if (LIST_NUMBER.matcher(word).matches() && skipSpace(text, from) == wordStart) {
      return false;
    }
    return abbreviation ? starter : !(lower && after > stops);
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
        || Character.getType(c) == Character.NON_SPACING_MARK;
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
