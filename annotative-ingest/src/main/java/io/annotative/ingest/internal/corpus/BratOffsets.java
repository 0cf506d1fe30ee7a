package io.annotative.ingest.internal.corpus;

import java.util.stream.IntStream;

/**
 * The ways in which a brat file's offsets may count its text. brat counts code points, but other
 * tools do not, and saving the text again can change its line ends and accents.
 */
final class BratOffsets {
  private static final int CRLF_AS_ONE = 1;
  private static final int AFTER_BYTE_ORDER_MARK = 2;
  private static final int UTF16_UNITS = 4;
  private static final int COMPOSED = 8;
  private static final int LF_AS_TWO = 16;

  /** A way is a set of the departures above; 0 is brat's own. */
  static final int WAYS = 32;

  private BratOffsets() {}

  /** Returns, for each offset up to the text's end, the index in {@code text} that it means. */
  static int[] indexes(String text, int way) {
    IntStream.Builder indexes = IntStream.builder();
    if ((way & AFTER_BYTE_ORDER_MARK) != 0) {
      indexes.add(0);
    }
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean afterReturn = at > 0 && text.charAt(at - 1) == '\r';
      boolean uncounted =
          (c == '\n' && afterReturn && (way & CRLF_AS_ONE) != 0)
              || (Character.isLowSurrogate(c) && (way & UTF16_UNITS) == 0)
              || (c >= 0x300 && c <= 0x36F && (way & COMPOSED) != 0);
      if (!uncounted) {
        indexes.add(at);
      }
      if (c == '\n' && !afterReturn && (way & LF_AS_TWO) != 0) {
        indexes.add(at);
      }
    }
    return indexes.add(text.length()).build().toArray();
  }
}
