package io.annotative.internal.text;

/** Finds the escape sequences that programs write for a terminal, and that end up in logs. */
final class TerminalCodes {
  static final char ESCAPE = 0x1B;

  /** No real sequence is longer, and a bound keeps the search linear. */
  private static final int MAX_LENGTH = 128;

  private TerminalCodes() {}

  /** Returns the end of the sequence at an escape character, or just past it if none is there. */
  static int end(CharSequence text, int escape) {
    int limit = Math.min(text.length(), escape + MAX_LENGTH);
    if (escape + 2 >= limit) {
      return escape + 1;
    }
    char second = text.charAt(escape + 1);
    int at = escape + 2;
    if (second == '(') {
      return text.charAt(at) == 'B' ? at + 1 : escape + 1;
    }
    while (at < limit - 1 && text.charAt(at) >= '0' && text.charAt(at) <= '?') {
      at++;
    }
    char last = text.charAt(at);
    if (second == ']') {
      // A link or a title. Only its number is dropped, since the rest may hold words.
      return at > escape + 2 && text.charAt(at - 1) == ';' ? at : escape + 1;
    }
    return second == '[' && last >= '@' && last <= '~' ? at + 1 : escape + 1;
  }

  /**
   * Returns the end of a sequence that only changes how text looks, or {@code escape} if there is
   * none. Such are a colour, and what {@code grep} and {@code tput} write beside one.
   */
  static int colourEnd(CharSequence text, int escape) {
    int end = end(text, escape);
    char last = text.charAt(end - 1);
    return last == 'm' || last == 'K' || (last == 'B' && text.charAt(escape + 1) == '(')
        ? end
        : escape;
  }
}
