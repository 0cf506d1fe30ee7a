package io.annotative.ingest.internal.io;

import java.io.IOException;

/** A fault in a source, on its way from a reader to the loader, which reports it to its caller. */
public final class InputFault extends IOException {
  private final String source;
  private final long line;
  private final String reason;

  /** A line of 0 blames the file as a whole. */
  public InputFault(String source, long line, String reason) {
    super(source + (line > 0 ? ":" + line : "") + ": " + reason);
    this.source = source;
    this.line = line;
    this.reason = reason;
  }

  public String source() {
    return source;
  }

  public long line() {
    return line;
  }

  public String reason() {
    return reason;
  }
}
