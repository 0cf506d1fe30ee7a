package io.annotative.ingest;

import java.io.IOException;

/** Input that cannot be loaded. Its message reads {@code file:line: cause}. */
public final class BadInputException extends IOException {
  private static final int KEPT_AT_EACH_END = 200;

  private final String source;
  private final long line;
  private final String reason;

  /**
   * Describes a fault in the input.
   *
   * @param source the file's name
   * @param line the line, counted from 1, or 0 if the fault lies in the file as a whole
   * @param reason what is wrong
   */
  public BadInputException(String source, long line, String reason) {
    super(source + (line > 0 ? ":" + line : "") + ": " + abridged(reason));
    this.source = source;
    this.line = line;
    this.reason = abridged(reason);
  }

  /** A reason may quote the input, which can be of any length. */
  private static String abridged(String reason) {
    if (reason.codePointCount(0, reason.length()) <= 2 * KEPT_AT_EACH_END) {
      return reason;
    }
    return reason.substring(0, reason.offsetByCodePoints(0, KEPT_AT_EACH_END))
        + "…"
        + reason.substring(reason.offsetByCodePoints(reason.length(), -KEPT_AT_EACH_END));
  }

  /** Returns the file's name. */
  public String source() {
    return source;
  }

  /** Returns the line, counted from 1, or 0 if the fault lies in the file as a whole. */
  public long line() {
    return line;
  }

  /** Returns what is wrong, without the file and line. */
  public String reason() {
    return reason;
  }
}
