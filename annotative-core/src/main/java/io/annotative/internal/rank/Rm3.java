package io.annotative.internal.rank;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The arithmetic of RM3, for any engine.
 *
 * @param terms how many terms are taken from the examples
 * @param queryWeight the share that the query's own terms keep
 * @param usable which terms may be taken
 */
public record Rm3(int terms, float queryWeight, Predicate<String> usable) {
  private static final Pattern PLAIN = Pattern.compile("[a-z0-9]{2,20}");

  /** A term in more of the units than this says nothing about any. */
  static final float MAX_SHARE = 0.1f;

  /** A unit that is taken to be relevant: its terms' weights and its score. */
  public record Example(Map<String, Float> weights, float score) {}

  /** Tells whether a term is one that Anserini's feedback takes. */
  public static boolean isPlain(String term) {
    return PLAIN.matcher(term).matches();
  }

  /** Mixes the query with the terms of the examples. */
  public Map<String, Float> expand(
      Map<String, Float> query, List<Example> examples, TermShares shares) throws IOException {
    Map<String, Float> relevant = new HashMap<>();
    for (Example example : examples) {
      Map<String, Float> kept = new HashMap<>();
      for (Map.Entry<String, Float> entry : heaviestFirst(example.weights())) {
        if (kept.size() < terms
            && usable.test(entry.getKey())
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

  static List<Map.Entry<String, Float>> heaviestFirst(Map<String, Float> weights) {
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
