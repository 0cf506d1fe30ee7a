package io.annotative.queries;

import io.annotative.Value;

/** Adds up one document's score as {@link Scoring} defines it. */
final class HitScore {
  private final Scoring scoring;
  private final float boost;
  private double total;

  HitScore(Scoring scoring, float boost) {
    this.scoring = scoring;
    this.boost = boost;
  }

  void add(long start, long end, Value value) {
    total =
        switch (scoring) {
          case CONSTANT -> 1;
          case PROXIMITY -> total + 1.0 / (double) (end - start + 1);
          case SIMILARITY -> throw new AssertionError("a similarity has a scorer of its own");
          case VALUE_SUM -> total + value.doubleValue();
          case VALUE_MAX -> Math.max(total, value.doubleValue());
        };
  }

  /** Returns the score, and starts on the next document. */
  float take() {
    double score = scoring == Scoring.PROXIMITY ? total / (total + 1) : total;
    total = 0;
    return score > 0 && boost > 0 ? (float) Math.min(Float.MAX_VALUE, boost * score) : 0;
  }

  float max() {
    return scoring == Scoring.PROXIMITY || scoring == Scoring.CONSTANT ? boost : Float.MAX_VALUE;
  }
}
