package io.annotative.queries;

/** How an {@link AnnotativeQuery} scores a document from its hits. A boost multiplies the score. */
public enum Scoring {
  /** Every matching document scores 1. */
  CONSTANT,

  /**
   * More hits and tighter ones score higher: {@code f / (f + 1)}, where {@code f} is the sum of one
   * over each hit's width in positions.
   */
  PROXIMITY,

  /** The sum of the hits' values, or 0 if that is negative, since Lucene's scores cannot be. */
  VALUE_SUM,

  /** The greatest of the hits' values, or 0 if that is negative or there is none. */
  VALUE_MAX
}
