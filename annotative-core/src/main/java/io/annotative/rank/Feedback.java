package io.annotative.rank;

import io.annotative.Internal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Pseudo-relevance feedback by RM3. The defaults and the choice of terms are Anserini's.
 *
 * @param units how many of the best units are taken to be relevant
 * @param terms how many terms are taken from them
 * @param queryWeight the share, from 0 to 1, that the query's own terms keep
 */
public record Feedback(int units, int terms, float queryWeight) {
  /** Ten terms from ten units, weighing as much as the query. */
  public static final Feedback STANDARD = new Feedback(10, 10, 0.5f);

  private static final Pattern USABLE = Pattern.compile("[a-z0-9]{2,20}");

  /** A term in more of the units than this says nothing about any. */
  private static final float MAX_SHARE = 0.1f;

  /** Checks the ranges. */
  public Feedback {
    if (units < 1 || terms < 1 || !(queryWeight >= 0 && queryWeight <= 1)) {
      throw new IllegalArgumentException(
          "feedback needs at least one unit and one term, and a query weight from 0 to 1");
    }
  }

  /** A unit that is taken to be relevant: its terms' weights and its score. */
  @Internal
  public record Example(Map<String, Float> weights, float score) {}

  /** Gives the share of all units that hold a term. */
  @Internal
  public interface Shares {
    float of(String term) throws IOException;
  }

  /** Mixes the query with the terms of the examples. */
  @Internal
  public Map<String, Float> expand(Map<String, Float> query, List<Example> examples, Shares shares)
      throws IOException {
    Map<String, Float> relevant = new HashMap<>();
    for (Example example : examples) {
      Map<String, Float> kept = new HashMap<>();
      for (Map.Entry<String, Float> entry : heaviestFirst(example.weights())) {
        if (kept.size() < terms
            && USABLE.matcher(entry.getKey()).matches()
            && shares.of(entry.getKey()) <= MAX_SHARE) {
          kept.put(entry.getKey(), entry.getValue());
        }
      }
      addScaled(kept, example.score(), relevant);
    }
    Map<String, Float> best = new HashMap<>();
    heaviestFirst(relevant).stream()
        .limit(terms)
        .forEach(entry -> best.put(entry.getKey(), entry.getValue()));
    Map<String, Float> expanded = new TreeMap<>();
    addScaled(query, queryWeight, expanded);
    addScaled(best, 1 - queryWeight, expanded);
    return expanded;
  }

  private static List<Map.Entry<String, Float>> heaviestFirst(Map<String, Float> weights) {
    return weights.entrySet().stream()
        .sorted(
            Map.Entry.<String, Float>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .toList();
  }

  /** Adds weights, scaled so that they sum to {@code total}. */
  private static void addScaled(Map<String, Float> weights, float total, Map<String, Float> to) {
    double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
    if (sum > 0) {
      weights.forEach((term, weight) -> to.merge(term, (float) (weight / sum * total), Float::sum));
    }
  }
}
