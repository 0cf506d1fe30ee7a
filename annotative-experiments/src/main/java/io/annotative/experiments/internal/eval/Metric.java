package io.annotative.experiments.internal.eval;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A measure at one cutoff, or with one set of parameters: a line of the output. */
public final class Metric {
  private static final int ALL = Integer.MAX_VALUE;

  /** Keeps one topic without a result from making a geometric mean 0. */
  private static final double GEOMETRIC_FLOOR = 1e-5;

  private final Measure measure;
  private final String label;
  private final List<Double> numbers;
  private final Map<Integer, Double> gains;

  private Metric(Measure measure, String suffix, List<Double> numbers, Map<Integer, Double> gains) {
    this.measure = measure;
    this.label = suffix.isEmpty() ? measure.toString() : measure + "_" + suffix;
    this.numbers = numbers;
    this.gains = gains;
  }

  /**
   * Reads requests such as {@code map} and {@code P.5,10}. None means {@code official}.
   *
   * @throws IllegalArgumentException if one cannot be read
   */
  public static List<Metric> parse(List<String> requests, TrecEval version) {
    List<Metric> all = new ArrayList<>();
    for (String request : requests.isEmpty() ? List.of("official") : requests) {
      String[] parts = request.split("\\.", 2);
      Set<Measure> group = Measure.group(request, version);
      for (Measure measure : group.isEmpty() ? Set.of(named(parts[0])) : group) {
        if (!group.isEmpty() && !measure.takesCutoffs() && hasParameters(measure, requests)) {
          continue; // Those replace the group's own.
        }
        all.addAll(
            parts.length == 1
                ? lines(measure, "", measure.standardNumbers())
                : withParameters(measure, parts[1]));
      }
    }
    all.sort(Comparator.comparing(Metric::measure).thenComparingDouble(Metric::cutoff));
    Map<List<Object>, Metric> distinct = new LinkedHashMap<>();
    all.forEach(metric -> distinct.putIfAbsent(List.of(metric.label, metric.numbers), metric));
    return List.copyOf(distinct.values());
  }

  private static boolean hasParameters(Measure measure, List<String> requests) {
    return requests.stream().anyMatch(request -> request.startsWith(measure + "."));
  }

  private static Measure named(String name) {
    for (Measure measure : Measure.values()) {
      if (measure.toString().equals(name)) {
        return measure;
      }
    }
    throw new IllegalArgumentException(
        "no measure is called "
            + name
            + "; there are "
            + Arrays.toString(Measure.values())
            + ", with cutoffs as in P.5,10, and the groups official, set and all_trec");
  }

  private static List<Metric> withParameters(Measure measure, String list) {
    if (measure.takes() == Measure.Takes.NOTHING) {
      throw new IllegalArgumentException(measure + " takes no cutoff; -M cuts the run");
    }
    List<String> items = List.of(list.split(",", -1));
    if (!measure.accepts(items)) {
      String fault = measure.takes() == Measure.Takes.RANKS ? "be cut off at" : "take";
      throw new IllegalArgumentException(
          "%s cannot %s \"%s\"; write it as in %s"
              .formatted(measure, fault, list, measure.example()));
    }
    List<Double> numbers =
        items.stream().map(item -> Double.valueOf(item.substring(item.indexOf('=') + 1))).toList();
    if (measure == Measure.UTILITY && numbers.get(3) != 0) {
      throw new IllegalArgumentException(
          "the last weight of utility must be 0, since the collection's size is not known");
    }
    if (measure.takes() != Measure.Takes.GAINS) {
      return lines(measure, list, numbers);
    }
    Map<Integer, Double> gains = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      if (gains.put(Integer.valueOf(items.get(i).split("=", 2)[0]), numbers.get(i)) != null) {
        throw new IllegalArgumentException(measure + " is given two gains for one grade");
      }
    }
    return List.of(new Metric(measure, list, List.of(), gains));
  }

  private static List<Metric> lines(Measure measure, String written, List<Double> numbers) {
    if (!measure.takesCutoffs()) {
      return List.of(new Metric(measure, written, numbers, Map.of()));
    }
    String form = measure.takes() == Measure.Takes.RANKS ? "%.0f" : "%.2f";
    return numbers.stream()
        .map(at -> new Metric(measure, String.format(Locale.ROOT, form, at), List.of(at), Map.of()))
        .toList();
  }

  Measure measure() {
    return measure;
  }

  /** Returns the cutoff or the first parameter, if there is one. */
  double cutoff() {
    return numbers.isEmpty() ? 0 : numbers.get(0);
  }

  /** Returns one topic's share of the sum that {@link #summary} takes. */
  double of(JudgedRanking ranking, TrecEval version) {
    double cutoff = cutoff();
    int depth = (int) cutoff;
    int retrieved = ranking.retrieved();
    int relevant = ranking.relevant();
    return switch (measure) {
      case RUNID, NUM_Q, RELSTRING, JUDGED -> 1;
      case NUM_RET -> retrieved;
      case NUM_REL -> relevant;
      case NUM_REL_RET -> ranking.found(ALL);
      case NUM_NONREL_JUDGED_RET -> retrieved - ranking.found(ALL) - ranking.unjudged(ALL);
      case MAP -> ranking.averagePrecision(ALL);
      case GM_MAP -> Math.log(Math.max(GEOMETRIC_FLOOR, ranking.averagePrecision(ALL)));
      case MAP_CUT -> ranking.averagePrecision(depth);
      case INF_AP -> ranking.inferredAveragePrecision();
      case RPREC -> ranking.recall(relevant);
      case RPREC_MULT -> precision(ranking, TrecEval.V9.documents(cutoff, relevant));
      case BPREF -> ranking.bpref();
      case GM_BPREF -> Math.log(Math.max(GEOMETRIC_FLOOR, ranking.bpref()));
      case RECIP_RANK -> ranking.reciprocalRank();
      case IPREC_AT_RECALL, ELEVEN_POINTS -> {
        double sum = 0;
        for (int i = numbers.size() - 1; i >= 0; i--) {
          sum += ranking.interpolatedPrecision(numbers.get(i), version);
        }
        yield sum / numbers.size();
      }
      case P -> precision(ranking, depth);
      case RELATIVE_P -> ratio(ranking.found(depth), Math.min(depth, relevant));
      case RECALL -> ranking.recall(depth);
      case SUCCESS -> Math.min(1, ranking.found(depth));
      case UNJ -> ranking.unjudged(depth) / cutoff;
      case BIN_G -> ranking.binaryGain();
      case G -> ranking.gains(gains).normalizedGain();
      case NDCG -> ranking.gains(gains).ndcg(ALL);
      case NDCG_CUT -> ranking.gains(gains).ndcg(depth);
      case NDCG_REL -> ranking.gains(gains).ndcgAtRelevant();
      case RNDCG -> relevant == 0 ? 0 : ranking.gains(gains).ndcgAtLevels();
      case RBP -> ranking.gains(gains).rankBiasedPrecision(cutoff);
      case RBP_RESID -> ranking.residual(cutoff);
      case SET_P -> precision(ranking, retrieved);
      case SET_RELATIVE_P -> ratio(ranking.found(ALL), Math.min(retrieved, relevant));
      case SET_RECALL -> ranking.recall(ALL);
      case SET_MAP -> ratio(Math.pow(ranking.found(ALL), 2), (double) retrieved * relevant);
      case SET_F -> {
        double precision = precision(ranking, retrieved);
        double recall = ranking.recall(ALL);
        yield ratio((cutoff + 1) * precision * recall, cutoff * precision + recall);
      }
      case UTILITY -> {
        int found = ranking.found(ALL);
        yield cutoff * found
            + numbers.get(1) * (retrieved - found)
            + numbers.get(2) * (relevant - found);
      }
    };
  }

  private static double precision(JudgedRanking ranking, long depth) {
    return ratio(ranking.found((int) Math.min(ALL, depth)), (double) depth);
  }

  private static double ratio(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
  }

  double summary(double sum, int topics) {
    return measure.isCount() ? sum : measure.isGeometric() ? Math.exp(sum / topics) : sum / topics;
  }

  /** Rounds as C does: the exact binary value, to even. */
  String line(String topic, double value) {
    int decimals = measure.isCount() ? 0 : 4;
    return line(
        topic, new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
  }

  String line(String topic, String value) {
    return String.format(Locale.ROOT, "%-22s\t%s\t%s", label, topic, value);
  }
}
