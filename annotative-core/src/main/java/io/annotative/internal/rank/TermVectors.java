package io.annotative.internal.rank;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arithmetic of Rocchio's feedback. It rounds to floats where Anserini does. */
public final class TermVectors {
  private static final int MIN_TERM_LENGTH = 2;
  private static final int MAX_TERM_LENGTH = 20;

  /** A unit whose usable terms weigh no more than this is passed over. */
  private static final float MIN_NORM = 0.001f;

  private TermVectors() {}

  /** Returns the heaviest terms in the mean of some units' vectors, at length 1. */
  public static <T> Map<String, Float> centroid(
      List<T> units, int terms, TermReader<T> reader, TermShares shares) throws IOException {
    Map<String, Float> sums = new HashMap<>();
    for (T unit : units) {
      Map<String, Float> usable = new HashMap<>();
      for (Map.Entry<String, Float> entry : reader.termsOf(unit).entrySet()) {
        String term = entry.getKey();
        if (term.length() >= MIN_TERM_LENGTH
            && term.length() <= MAX_TERM_LENGTH
            && shares.of(term) <= Rm3.MAX_SHARE) {
          usable.put(term, entry.getValue());
        }
      }
      float norm = (float) norm(usable);
      if (norm > MIN_NORM) {
        usable.forEach((term, weight) -> sums.merge(term, weight / norm, Float::sum));
      }
    }
    sums.replaceAll((term, sum) -> sum / (float) units.size());
    Map<String, Float> best = new HashMap<>();
    Rm3.heaviestFirst(sums).stream()
        .limit(terms)
        .forEach(entry -> best.put(entry.getKey(), entry.getValue()));
    return normalized(best);
  }

  /** Returns a vector at length 1, or none if it has no length. */
  public static Map<String, Float> normalized(Map<String, Float> vector) {
    double norm = norm(vector);
    Map<String, Float> scaled = new HashMap<>();
    if (norm > 0) {
      vector.forEach((term, weight) -> scaled.put(term, (float) (weight / norm)));
    }
    return scaled;
  }

  /** Adds a multiple of a vector to a sum. */
  public static void add(Map<String, Float> vector, float factor, Map<String, Float> sum) {
    vector.forEach((term, weight) -> sum.merge(term, factor * weight, Float::sum));
  }

  private static double norm(Map<String, Float> vector) {
    double sum = 0;
    for (float weight : vector.values()) {
      sum += (double) weight * weight;
    }
    return Math.sqrt(sum);
  }
}
