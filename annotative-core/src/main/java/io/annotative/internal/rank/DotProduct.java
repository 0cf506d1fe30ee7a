package io.annotative.internal.rank;

import io.annotative.internal.Values;

/** Scores by the product of a term's weights in the unit and in the query. */
public final class DotProduct implements Weighting {
  @Override
  public float termWeight(long units, float queryWeight) {
    return queryWeight;
  }

  @Override
  public float score(float termWeight, byte kind, long value) {
    return termWeight * (float) Values.toDouble(kind, value);
  }

  @Override
  public float bound(float termWeight, byte kind, long value) {
    return score(termWeight, kind, value);
  }
}
