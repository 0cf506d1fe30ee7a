package io.annotative.internal.text;

/**
 * How plain text holds a form that stands for several words which it does not spell, as German
 * {@code zum} stands for {@code zu dem}. The whole reads as the form, and a part as its words.
 *
 * <pre>
 * Contraction = U+FDEF U+FDD0, the words between spaces, U+FDEF U+FDD1, the form, U+FDEF U+FDD2
 * </pre>
 *
 * <p>Unicode keeps those code points for a program's own use. They lie inside the first and the
 * last token, so no stretch of tokens cuts a form.
 */
public final class Contractions {
  /** What the first word's token starts with. */
  public static final String OPEN = "\uFDEF\uFDD0";

  private static final String FORM = "\uFDEF\uFDD1";
  private static final String CLOSE = "\uFDEF\uFDD2";

  private Contractions() {}

  /** Returns what the last word's token ends in. */
  public static String close(String form) {
    return FORM + form + CLOSE;
  }

  /** Returns what a person reads in a stretch of plain text. */
  static String readable(String stored) {
    int mark = stored.indexOf(OPEN.charAt(0));
    if (mark < 0) {
      return stored;
    }
    StringBuilder text = new StringBuilder(stored.length());
    int lastClose = stored.lastIndexOf(CLOSE);
    int opened = -1;
    int done = 0;
    for (; mark >= 0; mark = stored.indexOf(OPEN.charAt(0), Math.max(done, mark + 1))) {
      if (stored.startsWith(OPEN, mark)) {
        opened = text.append(stored, done, mark).length();
        done = mark + OPEN.length();
      } else if (stored.startsWith(FORM, mark) && mark < lastClose) {
        int close = stored.indexOf(CLOSE, mark);
        text.append(stored, done, mark);
        if (opened >= 0) {
          text.replace(opened, text.length(), stored.substring(mark + FORM.length(), close));
        }
        opened = -1;
        done = close + CLOSE.length();
      }
    }
    return text.append(stored, done, stored.length()).toString();
  }
}
