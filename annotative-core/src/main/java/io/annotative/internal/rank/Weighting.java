package io.annotative.internal.rank;

import io.annotative.internal.Tasks;
import java.io.IOException;

/** Turns the values of a term's annotations into scores, none of them negative. */
public sealed interface Weighting permits Bm25, Dirichlet, DotProduct {
  /** Returns the weighting of a term that occurs so often in all the units. */
  default Weighting forTerm(Tasks.Task<Long> occurrences) throws IOException {
    return this;
  }

  /** Returns the factor for a term that is in so many units and has this weight in the query. */
  float termWeight(long units, float queryWeight);

  /** Scores a posting. */
  float score(float termWeight, byte kind, long value);

  /** Returns at least the score of any posting in the block with this maximum. */
  float bound(float termWeight, byte kind, long value);
}
