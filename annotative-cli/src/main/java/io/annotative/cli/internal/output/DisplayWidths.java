package io.annotative.cli.internal.output;

import java.util.Arrays;

/** Measures and cuts text by the columns that it takes on a terminal. */
final class DisplayWidths {
  /** The first and last code point of each of the main blocks that take two columns. */
  private static final int[] WIDE = {
    0x1100, 0x115f, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f,
    0xff01, 0xff60, 0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f900, 0x1faff, 0x20000,
    0x3fffd
  };

  private DisplayWidths() {}

  static int of(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int codePoint = text.codePointAt(at);
      width += of(codePoint);
      at += Character.charCount(codePoint);
    }
    return width;
  }

  private static int of(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    }
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    int found = Arrays.binarySearch(WIDE, codePoint);
    return found >= 0 || ~found % 2 == 1 ? 2 : 1;
  }

  /** Cuts text to a width of at least 1, with an ellipsis for its end. */
  static String keepStart(String text, int width) {
    if (of(text) <= width) {
      return text;
    }
    int end = 0;
    for (int left = width - 1; left >= of(text.codePointAt(end)); ) {
      left -= of(text.codePointAt(end));
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + "…";
  }

  /** Cuts text to a width of at least 1, with an ellipsis for its start. */
  static String keepEnd(String text, int width) {
    if (of(text) <= width) {
      return text;
    }
    int start = text.length();
    for (int left = width - 1; left >= of(text.codePointBefore(start)); ) {
      left -= of(text.codePointBefore(start));
      start = text.offsetByCodePoints(start, -1);
    }
    return "…" + text.substring(start);
  }
}
