package io.annotative.experiments.internal.eval;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** One topic's ranking as the gains of its documents, beside the best ranking there could be. */
final class Gains {
  private final double[] found;

  /** The gains above 0 of all the judged documents, falling. */
  private final double[] ideal;

  /** A grade that {@code chosen} lacks is its own gain, whatever the level of relevance. */
  Gains(int[] ranked, int[] judged, Map<Integer, Double> chosen) {
    this.found = IntStream.of(ranked).mapToDouble(grade -> gain(grade, chosen)).toArray();
    this.ideal =
        IntStream.of(judged)
            .mapToDouble(grade -> -gain(grade, chosen))
            .filter(negated -> negated < 0)
            .sorted()
            .map(negated -> -negated)
            .toArray();
  }

  private static double gain(int grade, Map<Integer, Double> chosen) {
    return grade < 0 ? 0 : chosen.getOrDefault(grade, (double) grade);
  }

  static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  /** Returns the discounted sum of the first 0, 1, 2 and so on gains. */
  private static double[] discounted(double[] gains, int depth) {
    double[] sums = new double[Math.min(depth, gains.length) + 1];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + (gains[i - 1] == 0 ? 0 : gains[i - 1] / log2(i + 1));
    }
    return sums;
  }

  private static double ratio(double[] sums, double[] best, int depth) {
    return sums[Math.min(depth, sums.length - 1)] / best[Math.min(depth, best.length - 1)];
  }

  double ndcg(int depth) {
    return ideal.length == 0 ? 0 : ratio(discounted(found, depth), discounted(ideal, depth), depth);
  }

  /** Averages nDCG at each document with a gain, and at the end for each that is not found. */
  double ndcgAtRelevant() {
    if (ideal.length == 0) {
      return 0;
    }
    double[] sums = discounted(found, Integer.MAX_VALUE);
    double[] best = discounted(ideal, Integer.MAX_VALUE);
    double sum = 0;
    int missing = ideal.length;
    for (int i = 0; i < found.length; i++) {
      if (found[i] > 0) {
        sum += ratio(sums, best, i + 1);
        missing--;
      }
    }
    return Math.max(0, sum + missing * ratio(sums, best, Integer.MAX_VALUE)) / ideal.length;
  }

  /** Averages nDCG at each rank after which the ideal gain falls, and at the end of a long run. */
  double ndcgAtLevels() {
    double[] sums = discounted(found, Integer.MAX_VALUE);
    double[] best = discounted(ideal, Integer.MAX_VALUE);
    IntStream levels =
        IntStream.rangeClosed(1, ideal.length)
            .filter(rank -> rank == ideal.length || ideal[rank] != ideal[rank - 1]);
    boolean longer = ideal.length > 0 && found.length > ideal.length + 1;
    return IntStream.concat(levels, longer ? IntStream.of(found.length) : IntStream.empty())
        .mapToDouble(rank -> ratio(sums, best, rank))
        .average()
        .orElse(0);
  }

  /** Discounts each gain by how far the ranking has fallen behind the ideal one. */
  double normalizedGain() {
    double sum = 0;
    double behind = 0;
    for (int i = 0; i < found.length; i++) {
      behind += (i < ideal.length ? Math.max(1, ideal[i]) : 1) - found[i];
      sum += found[i] == 0 ? 0 : found[i] / log2(2 + behind);
    }
    return ideal.length == 0 ? 0 : sum / Arrays.stream(ideal).sum();
  }

  /** Scales the gains so that none is above 1. */
  double rankBiasedPrecision(double persistence) {
    double top = ideal.length == 0 ? 1 : Math.max(1, ideal[0]);
    double sum = 0;
    double share = 1 - persistence;
    for (double gain : found) {
      sum += share * gain / top;
      share *= persistence;
    }
    return sum;
  }
}
