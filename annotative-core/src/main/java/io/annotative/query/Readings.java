package io.annotative.query;

import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a bare name as a pattern or a phrase, for an index that has no feature of that name. */
final class Readings {
  /** In a feature's name, a regular expression begins after one of these. */
  private static final String BEFORE_REGEX = "=:<@";

  private static final Pattern FUZZY = Pattern.compile("([^~]+)~([0-9.]*)");

  private Readings() {}

  static boolean exists(String name) {
    return countsStart(name) > 0
        || regexStart(name) >= 0
        || hasAny(name, "*?")
        || (!FeatureNames.hasSign(name) && hasWords(name));
  }

  private static boolean hasWords(String name) {
    return name.codePoints().anyMatch(Character::isLetterOrDigit)
        || !Words.unicode().split(name).isEmpty();
  }

  /** Returns the reading of a name for which one {@link #exists}. */
  static Expr of(String name) {
    int counts = countsStart(name);
    if (counts > 0) {
      String stem = name.substring(0, counts);
      if (countsStart(stem) > 0) {
        throw new InvalidQueryException("to repeat a repetition, write it as in (a{2}){3}");
      }
      return Repetition.of(Expr.parse(stem), name.substring(counts));
    }
    int open = regexStart(name);
    if (open >= 0) {
      int close = regexEnd(name, open) - 1;
      String regex = name.substring(open + 1, close);
      return open == 0
          ? Expr.regex(regex)
          : Expr.featureRegex(
              asRegex(name.substring(0, open))
                  + "("
                  + regex
                  + ")"
                  + asRegex(name.substring(close + 1)));
    }
    if (hasAny(name, "*?")) {
      return FeatureNames.hasSign(name) ? Expr.featureWildcard(name) : Expr.wildcard(name);
    }
    Matcher fuzzy = FUZZY.matcher(name);
    if (!fuzzy.matches()) {
      return Expr.text(name);
    }
    String edits = fuzzy.group(2).isEmpty() ? "2" : fuzzy.group(2);
    if (!edits.matches("[012]")) {
      throw TermPattern.badEdits(fuzzy.group(1), edits);
    }
    return Expr.fuzzy(fuzzy.group(1), Integer.parseInt(edits));
  }

  /** Returns the offset of the counts of a repetition that end a name, or -1. */
  private static int countsStart(String name) {
    int open = name.endsWith("}") ? name.lastIndexOf('{') : -1;
    return open > 0 && Repetition.isCounts(name.substring(open)) ? open : -1;
  }

  /** Tells whether a regular expression may begin at an offset of a name that starts at another. */
  static boolean opensRegex(String text, int nameStart, int at) {
    return text.charAt(at) == '/'
        && (at == nameStart || BEFORE_REGEX.indexOf(text.charAt(at - 1)) >= 0);
  }

  /**
   * Returns the offset past the slash that closes a regular expression, or -1 if there is none. The
   * expression has no spaces, and its parentheses pair up.
   */
  static int regexEnd(String text, int open) {
    int depth = 0;
    boolean inClass = false;
    boolean escaped = false;
    for (int at = open + 1; at < text.length() && !Lexer.isSpace(text.charAt(at)); at++) {
      char c = text.charAt(at);
      if (escaped || c == '\\') {
        escaped = !escaped;
      } else if (c == '/') {
        return depth == 0 && at > open + 1 ? at + 1 : -1;
      } else if (inClass || c == '[') {
        inClass = c != ']';
      } else if (c == '(') {
        depth++;
      } else if (c == ')' && --depth < 0) {
        return -1;
      }
    }
    return -1;
  }

  /** Returns the offset of the slash that opens the name's regular expression, or -1. */
  private static int regexStart(String name) {
    int open = name.indexOf('/');
    int end = open >= 0 && opensRegex(name, 0, open) ? regexEnd(name, open) : -1;
    boolean closesName =
        end == name.length()
            || (open > 0 && end == name.length() - 1 && hasAny(name.substring(end), ">:"));
    return closesName ? open : -1;
  }

  /** Writes the part of a name that lies outside the slashes, where wildcards still count. */
  private static String asRegex(String part) {
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      if (c == '*' || c == '?') {
        regex.append(c == '*' ? ".*" : ".");
      } else {
        regex.append(".+|{}[]()\"\\#@&<>~^".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return regex.toString();
  }

  private static boolean hasAny(String name, String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (name.indexOf(characters.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }
}
