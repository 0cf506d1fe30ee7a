package io.annotative.ingest.annotate;

/** What an offset into a text counts. The two differ after an emoji, or another rare character. */
public enum OffsetUnit {
  /** Code points, as Python counts. */
  CODE_POINTS,

  /** UTF-16 units, as Java and JavaScript count. */
  UTF16
}
