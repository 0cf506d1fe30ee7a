package io.annotative.cli.internal.output;

/**
 * A column of a {@link Report}.
 *
 * @param name its heading, and its key in JSON
 * @param kind what its cells hold
 */
public record Column(String name, Kind kind) {
  /** A cell is a {@link io.annotative.Value} if numeric, a list if a selection, else a string. */
  public enum Kind {
    NUMBER,
    /** A number that a table leaves out if no row has one. */
    OPTIONAL_NUMBER,
    TEXT,
    /** Text that a table leaves out. */
    DETAIL,
    /** The context before a keyword. The keyword and the context after it are the next columns. */
    BEFORE,
    KEYWORD,
    AFTER,
    /** Any number of texts. These columns come last. */
    SELECTION
  }

  public static Column number(String name) {
    return new Column(name, Kind.NUMBER);
  }

  public static Column text(String name) {
    return new Column(name, Kind.TEXT);
  }

  boolean isNumeric() {
    return kind == Kind.NUMBER || kind == Kind.OPTIONAL_NUMBER;
  }
}
