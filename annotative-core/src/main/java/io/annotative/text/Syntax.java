package io.annotative.text;

/** How a record's text is written down, which decides how a part of it is shown to a reader. */
public enum Syntax {
  /** Text that reads as it is. */
  PLAIN,
  /** Compact JSON. Quotes, brackets, braces, colons, commas and a leading minus are marks. */
  JSON,
  /** A table's row as a flat JSON object whose keys, with their quotes and colon, are filler. */
  ROW,
  /**
   * XML. Tags are filler, with {@code >} escaped inside them, except that the closing (or
   * self-closing) tag of an element without any address is a mark. A tag with a space before its
   * {@code >} or {@code />} does not end a word.
   */
  MARKUP
}
