package io.annotative.ingest.internal.json;

import java.io.IOException;

/** Finds where the next record starts after a broken one, from the layout of the text. */
final class JsonRecovery {
  private final ByteWindow window;
  private long offset;
  private long line;
  private long column;
  private boolean passedByteOrderMark;

  /** A position in the text. Lines and columns count from 1, and columns in bytes. */
  record Place(long offset, long line, long column) {}

  JsonRecovery(ByteWindow window, Place start) {
    this.window = window;
    this.offset = start.offset();
    this.line = start.line();
    this.column = start.column();
  }

  boolean passedByteOrderMark() {
    return passedByteOrderMark;
  }

  Place place() {
    return new Place(offset, line, column);
  }

  /** Moves past white space and byte-order marks, which files that were joined keep. */
  JsonRecovery skipBlank() throws IOException {
    while (true) {
      int b = window.at(offset);
      if (b == 0xEF && window.at(offset + 1) == 0xBB && window.at(offset + 2) == 0xBF) {
        offset += 3;
        passedByteOrderMark = true;
      } else if (isBlank(b)) {
        advance();
      } else {
        return this;
      }
    }
  }

  /** Moves past white space and at most one comma. */
  JsonRecovery skipSeparator() throws IOException {
    if (window.at(skipBlank().offset) == ',') {
      advance();
    }
    return skipBlank();
  }

  /**
   * Moves from the start of a top-level value to the next line that is no deeper and does not
   * continue it, or to {@code limit} if that comes first.
   */
  JsonRecovery skipValue(long limit) throws IOException {
    long depth = column;
    boolean opens = opens(window.at(offset));
    int last = skipLine(limit);
    boolean continues = opens && (opens(last) || last == ',' || last == ':');
    while (skipBlank().offset < limit) {
      int first = window.at(offset);
      boolean starts = continues ? opens(first) : !closes(first) && first != ',';
      if (first < 0 || (starts && (column <= depth || !opens))) {
        break;
      }
      skipLine(limit);
    }
    return this;
  }

  /**
   * Moves from the start of an array's element to where its brackets balance, to a line that opens
   * an object no deeper than it, or to {@code limit}, whichever comes first.
   */
  JsonRecovery skipElement(long limit) throws IOException {
    long start = offset;
    long depth = column;
    int open = 0;
    boolean inString = false;
    for (int b = window.at(offset); b >= 0 && offset < limit; b = window.at(offset)) {
      if (b == '\n' || b == '\r') {
        inString = false;
        if (window.at(skipBlank().offset) == '{' && column <= depth) {
          break;
        }
        continue;
      }
      if (!inString && open <= 0 && offset > start && (b == ',' || b == ']')) {
        break;
      }
      if (inString && b == '\\' && !isBlank(window.at(offset + 1))) {
        advance();
      } else if (b == '"') {
        inString = !inString;
      } else if (!inString) {
        open += opens(b) ? 1 : closes(b) ? -1 : 0;
      }
      advance();
    }
    return this;
  }

  /** Moves to the end of the line, and returns its last byte that is not white space. */
  private int skipLine(long limit) throws IOException {
    int last = -1;
    for (int b = window.at(offset);
        b >= 0 && b != '\n' && b != '\r' && offset < limit;
        b = window.at(offset)) {
      last = isBlank(b) ? last : b;
      advance();
    }
    return last;
  }

  private void advance() throws IOException {
    int b = window.at(offset++);
    column++;
    if (b == '\n' || (b == '\r' && window.at(offset) != '\n')) {
      line++;
      column = 1;
    }
  }

  private static boolean isBlank(int b) {
    return b == ' ' || b == '\t' || b == '\n' || b == '\r';
  }

  private static boolean opens(int b) {
    return b == '{' || b == '[';
  }

  private static boolean closes(int b) {
    return b == '}' || b == ']';
  }
}
