package io.annotative.rank;

import io.annotative.Internal;
import io.annotative.internal.rank.TermReader;
import io.annotative.internal.rank.TermShares;
import io.annotative.internal.rank.TermVectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Pseudo-relevance feedback by Rocchio's formula: {@code alpha} times the query, plus {@code beta}
 * times the mean of the best units, less {@code gamma} times the mean of the last. Each of the
 * three has length 1. The defaults and the choice of terms are Anserini's.
 *
 * @param units how many of the best units are taken to be relevant
 * @param terms how many terms are taken from them
 * @param alpha the weight of the query
 * @param beta the weight of the relevant units
 * @param negativeUnits how many of the last units are taken not to be relevant
 * @param negativeTerms how many terms are taken from those
 * @param gamma their weight
 * @param depth where the first ranking ends, from which both kinds of unit come
 */
public record Rocchio(
    int units,
    int terms,
    float alpha,
    float beta,
    int negativeUnits,
    int negativeTerms,
    float gamma,
    int depth) {
  /** Use {@link #standard} instead, since later releases may add components. */
  @Internal
  public Rocchio {
    if (units < 1 || terms < 1 || negativeUnits < 1 || negativeTerms < 1 || depth < 1) {
      throw new IllegalArgumentException("feedback needs at least one unit and one term");
    }
    for (float weight : new float[] {alpha, beta, gamma}) {
      if (!(weight >= 0 && weight < Float.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException("a weight of feedback is from 0 up, not " + weight);
      }
    }
  }

  /** Returns ten terms from ten units, with the weights 1, 0.75 and 0, at a depth of 50. */
  public static Rocchio standard() {
    return new Rocchio(10, 10, 1, 0.75f, 10, 10, 0, 50);
  }

  /** Takes this many terms from this many of the best units, as far as the depth allows. */
  public Rocchio withRelevant(int units, int terms) {
    return new Rocchio(units, terms, alpha, beta, negativeUnits, negativeTerms, gamma, depth);
  }

  /** Takes this many terms from this many of the last units, if {@code gamma} is above 0. */
  public Rocchio withNegative(int negativeUnits, int negativeTerms) {
    return new Rocchio(units, terms, alpha, beta, negativeUnits, negativeTerms, gamma, depth);
  }

  /** Sets the weights. */
  public Rocchio withWeights(float alpha, float beta, float gamma) {
    return new Rocchio(units, terms, alpha, beta, negativeUnits, negativeTerms, gamma, depth);
  }

  /** Ends the first ranking after this many units. */
  public Rocchio withDepth(int depth) {
    return new Rocchio(units, terms, alpha, beta, negativeUnits, negativeTerms, gamma, depth);
  }

  /** Returns the new query, given the first {@link #depth} entries of any engine's ranking. */
  @Internal
  public <T> Map<String, Float> expand(
      Map<String, Float> query, List<T> ranking, TermReader<T> reader, TermShares shares)
      throws IOException {
    Map<String, Float> sum = new TreeMap<>();
    TermVectors.add(TermVectors.normalized(query), alpha, sum);
    List<T> best = ranking.subList(0, Math.min(units, ranking.size()));
    TermVectors.add(TermVectors.centroid(best, terms, reader, shares), beta, sum);
    if (gamma > 0) {
      List<T> last =
          new ArrayList<>(
              ranking.subList(Math.max(0, ranking.size() - negativeUnits), ranking.size()));
      Collections.reverse(last);
      TermVectors.add(TermVectors.centroid(last, negativeTerms, reader, shares), -gamma, sum);
    }
    sum.values().removeIf(weight -> weight <= 0);
    return sum;
  }
}
