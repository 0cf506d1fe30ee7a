package io.annotative.internal.text;

import static io.annotative.internal.text.UnicodeTable.ALONE;
import static io.annotative.internal.text.UnicodeTable.INVISIBLE;
import static io.annotative.internal.text.UnicodeTable.LETTER;
import static io.annotative.internal.text.UnicodeTable.MARK;
import static io.annotative.internal.text.UnicodeTable.OTHER;
import static io.annotative.internal.text.UnicodeTable.RAISED_DIGIT;

/** Finds the Unicode words of a text, one after another. Indexes rest on these rules for good. */
public final class UnicodeSplitter {
  /** A raised digit after more letters than in {@code km²} is taken for a footnote's. */
  private static final int MAX_LETTERS_OF_UNIT = 2;

  private static final int TATWEEL = 0x640;

  private final CharSequence text;

  /** Where the latest word starts. */
  public int start;

  /** Where it ends. */
  public int end;

  public UnicodeSplitter(CharSequence text) {
    this.text = text;
  }

  /** Finds the next word, and tells whether there was one. */
  public boolean next() {
    for (int at = end; at < text.length(); ) {
      int first = Character.codePointAt(text, at);
      int kind = kind(first);
      if (kind == LETTER || kind == ALONE) {
        start = at;
        end = wordEnd(first, kind == ALONE);
        return true;
      }
      at =
          first == TerminalCodes.ESCAPE
              ? TerminalCodes.end(text, at)
              : at + Character.charCount(first);
    }
    return false;
  }

  /** What is not seen belongs to a word only if more of the word follows. */
  private int wordEnd(int first, boolean alone) {
    int last = first;
    int at = start + Character.charCount(first);
    int wordEnd = at;
    int letters = 1;
    while (at < text.length()) {
      int next = Character.codePointAt(text, at);
      int kind = kind(next);
      int after =
          next == TerminalCodes.ESCAPE
              ? TerminalCodes.colourEnd(text, at)
              : at + Character.charCount(next);
      boolean continues =
          switch (kind) {
            case MARK -> true;
            case LETTER -> !alone;
            case ALONE -> completesVowel(last, next);
            case RAISED_DIGIT -> !alone && letters <= MAX_LETTERS_OF_UNIT && !isDigit(last);
            default -> false;
          };
      if (continues) {
        letters += kind == LETTER ? 1 : 0;
        last = next;
        wordEnd = after;
      } else if (kind != INVISIBLE && (next != TerminalCodes.ESCAPE || after == at)) {
        break;
      }
      at = after;
    }
    return wordEnd;
  }

  private static int kind(int codePoint) {
    if (codePoint < 0x80) {
      int lower = codePoint | 0x20;
      return (lower >= 'a' && lower <= 'z') || isDigit(codePoint) ? LETTER : OTHER;
    }
    return codePoint == TATWEEL ? INVISIBLE : UnicodeTable.kind(codePoint);
  }

  private static boolean isDigit(int codePoint) {
    return codePoint >= '0' && codePoint <= '9';
  }

  /** Thai and Lao have a vowel, AM, that is typed as one character or as these two. */
  private static boolean completesVowel(int last, int next) {
    return (last == 0xE4D && next == 0xE32) || (last == 0xECD && next == 0xEB2);
  }
}
