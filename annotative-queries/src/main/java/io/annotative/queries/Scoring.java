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
  VALUE_MAX,

  /**
   * The searcher's {@link org.apache.lucene.search.similarities.Similarity}, BM25 unless another is
   * set, with the number of hits as the frequency. The words' statistics combine as in a {@link
   * org.apache.lucene.search.PhraseQuery}, so a plain phrase scores exactly as that does.
   *
   * <p>Words under a negation and the words of a prefix do not count. A query without any other
   * word uses its features' statistics, and failing those, the statistics of a term in half the
   * documents.
   */
  SIMILARITY
}
