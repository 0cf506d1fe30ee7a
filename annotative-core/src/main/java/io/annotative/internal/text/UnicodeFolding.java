package io.annotative.internal.text;

import java.util.Locale;

/**
 * Folds a word for the Unicode words: NFKC case folding, less the marks that writers leave out as
 * often as not. Indexes rest on these rules for good.
 */
public final class UnicodeFolding {
  private static final int GRAVE = 0x300;
  private static final int ACUTE = 0x301;
  private static final int DOT_ABOVE = 0x307;

  /** Letters whose accent Unicode does not take apart, and what is left of each. */
  private static final String STROKED = "øłđħŧ";

  private static final String UNSTROKED = "oldht";

  private UnicodeFolding() {}

  /** Returns the folded text or, if folding would leave nothing, the text itself. */
  public static String fold(String text, boolean dropsAccents) {
    if (isPlainAscii(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    StringBuilder decomposed = new StringBuilder(text.length() + 8);
    for (int at = 0; at < text.length(); ) {
      int codePoint = text.codePointAt(at);
      int after = codePoint == TerminalCodes.ESCAPE ? TerminalCodes.colourEnd(text, at) : at;
      if (after == at) {
        UnicodeTable.fold(codePoint, decomposed);
        after += Character.charCount(codePoint);
      }
      at = after;
    }
    int[] kept = new int[2 * decomposed.length()];
    int size = keep(decomposed, dropsAccents, kept);
    reorder(kept, size);
    return size == 0 ? text : new String(kept, 0, compose(kept, size));
  }

  private static boolean isPlainAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) >= 0x80 || text.charAt(at) == TerminalCodes.ESCAPE) {
        return false;
      }
    }
    return true;
  }

  /** Copies the characters that are not dropped, and counts them. */
  private static int keep(StringBuilder decomposed, boolean dropsAccents, int[] kept) {
    int size = 0;
    int base = ' ';
    for (int at = 0; at < decomposed.length(); ) {
      int codePoint = decomposed.codePointAt(at);
      at += Character.charCount(codePoint);
      if (isVowelMarkOrTatweel(codePoint)) {
        continue;
      } else if (UnicodeTable.kind(codePoint) == UnicodeTable.MARK) {
        if (!isDropped(codePoint, base, dropsAccents)) {
          kept[size++] = codePoint;
        }
        continue;
      }
      base = codePoint == 'ı' ? 'i' : codePoint;
      if (dropsAccents && (base == 'æ' || base == 'œ')) {
        kept[size++] = base == 'æ' ? 'a' : 'o';
        base = 'e';
      } else if (dropsAccents && STROKED.indexOf(base) >= 0) {
        base = UNSTROKED.charAt(STROKED.indexOf(base));
      }
      kept[size++] = base;
    }
    return size;
  }

  /** Hamza and madda, from U+0653 to U+0655, are parts of letters, and stay. */
  private static boolean isVowelMarkOrTatweel(int c) {
    boolean hebrew = c >= 0x591 && c <= 0x5C7;
    boolean arabic =
        (c >= 0x610 && c <= 0x6ED && (c < 0x653 || c > 0x655)) || (c >= 0x897 && c <= 0x8FF);
    return c == 0x640 || ((hebrew || arabic) && UnicodeTable.kind(c) == UnicodeTable.MARK);
  }

  private static boolean isDropped(int mark, int base, boolean dropsAccents) {
    if (mark == DOT_ABOVE && base == 'i') {
      return true; // Of the Turkish capital.
    }
    int script = UnicodeTable.script(base);
    if (script == UnicodeTable.CYRILLIC) {
      // Macedonian has letters that are these two with an acute.
      return mark == GRAVE || (mark == ACUTE && base != 'г' && base != 'к');
    }
    return dropsAccents && script == UnicodeTable.LATIN_OR_GREEK;
  }

  /** Sorts each run of marks by combining class. It counts, since a run may be huge. */
  private static void reorder(int[] text, int size) {
    for (int from = 0, to; from < size; from = to + 1) {
      boolean sorted = true;
      int previous = 0;
      for (to = from; to < size && UnicodeTable.combiningClass(text[to]) != 0; to++) {
        sorted &= previous <= UnicodeTable.combiningClass(text[to]);
        previous = UnicodeTable.combiningClass(text[to]);
      }
      if (!sorted) {
        sortMarks(text, from, to);
      }
    }
  }

  private static void sortMarks(int[] text, int from, int to) {
    int[] places = new int[257];
    for (int i = from; i < to; i++) {
      places[UnicodeTable.combiningClass(text[i]) + 1]++;
    }
    for (int i = 1; i < places.length; i++) {
      places[i] += places[i - 1];
    }
    int[] sorted = new int[to - from];
    for (int i = from; i < to; i++) {
      sorted[places[UnicodeTable.combiningClass(text[i])]++] = text[i];
    }
    System.arraycopy(sorted, 0, text, from, sorted.length);
  }

  /** Composes in place, and returns the new size. A mark blocks later ones of its own class. */
  private static int compose(int[] text, int size) {
    int out = 0;
    int starter = -1;
    int previousClass = 0;
    for (int i = 0; i < size; i++) {
      int combiningClass = UnicodeTable.combiningClass(text[i]);
      boolean reaches = starter >= 0 && (starter == out - 1 || previousClass < combiningClass);
      int composed = reaches ? UnicodeTable.compose(text[starter], text[i]) : -1;
      if (composed >= 0) {
        text[starter] = composed;
      } else {
        starter = combiningClass == 0 ? out : starter;
        previousClass = combiningClass;
        text[out++] = text[i];
      }
    }
    return out;
  }
}
