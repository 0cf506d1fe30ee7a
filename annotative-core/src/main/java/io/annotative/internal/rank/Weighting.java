package io.annotative.internal.rank;

/** Turns the values of a term's annotations into scores, none of them negative. */
public sealed interface Weighting permits Bm25, DotProduct {
  /** Returns the factor for a term that is in so many units and has this weight in the query. */
  float termWeight(long units, float queryWeight);

  /** Scores a posting. */
  float score(float termWeight, byte kind, long value);

  /** Returns at least the score of any posting in the block with this maximum. */
  float bound(float termWeight, byte kind, long value);
}
