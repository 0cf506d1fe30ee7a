package io.annotative.rank;

/**
 * Pseudo-relevance feedback by RM3. The defaults and the choice of terms are Anserini's.
 *
 * @param units how many of the best units are taken to be relevant
 * @param terms how many terms are taken from them
 * @param queryWeight the share, from 0 to 1, that the query's own terms keep
 */
public record Feedback(int units, int terms, float queryWeight) {
  /** Checks the ranges. */
  public Feedback {
    if (units < 1 || terms < 1 || !(queryWeight >= 0 && queryWeight <= 1)) {
      throw new IllegalArgumentException(
          "feedback needs at least one unit and one term, and a query weight from 0 to 1");
    }
  }

  /** Returns ten terms from ten units, weighing as much as the query. */
  public static Feedback standard() {
    return new Feedback(10, 10, 0.5f);
  }
}
