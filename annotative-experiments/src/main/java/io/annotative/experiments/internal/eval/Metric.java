package io.annotative.experiments.internal.eval;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** A measure at one cutoff: a line of the output. */
public final class Metric {
  private final Measure measure;
  private final double cutoff;

  private Metric(Measure measure, double cutoff) {
    this.measure = measure;
    this.cutoff = cutoff;
  }

  /**
   * Reads requests such as {@code map} and {@code P.5,10}. None means {@code official}.
   *
   * @throws IllegalArgumentException if one cannot be read
   */
  public static List<Metric> parse(List<String> requests) {
    Map<Measure, SortedSet<Double>> cutoffs = new EnumMap<>(Measure.class);
    for (String request : requests.isEmpty() ? List.of("official") : requests) {
      String[] parts = request.split("\\.", 2);
      for (Measure measure :
          request.equals("official") ? Measure.OFFICIAL : Set.of(named(parts[0]))) {
        cutoffs
            .computeIfAbsent(measure, key -> new TreeSet<>())
            .addAll(parts.length == 1 ? measure.standardCutoffs() : cutoffs(measure, parts[1]));
      }
    }
    List<Metric> metrics = new ArrayList<>();
    cutoffs.forEach(
        (measure, at) ->
            (at.isEmpty() ? Set.of(0.0) : at)
                .forEach(cutoff -> metrics.add(new Metric(measure, cutoff))));
    return metrics;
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
            + ", with cutoffs as in P.5,10");
  }

  private static List<Double> cutoffs(Measure measure, String list) {
    if (measure.standardCutoffs().isEmpty()) {
      throw new IllegalArgumentException(measure + " takes no cutoff; -M cuts the run");
    }
    String form = measure == Measure.IPREC_AT_RECALL ? "0?\\.\\d+|[01](\\.0*)?" : "0*[1-9]\\d{0,8}";
    List<String> cutoffs = List.of(list.split(",", -1));
    if (!cutoffs.stream().allMatch(cutoff -> cutoff.matches(form))) {
      throw new IllegalArgumentException(measure + " cannot be cut off at \"" + list + "\"");
    }
    return cutoffs.stream().map(Double::valueOf).toList();
  }

  Measure measure() {
    return measure;
  }

  double of(JudgedRanking ranking) {
    return measure.of(ranking, cutoff);
  }

  /** Rounds as C does: the exact binary value, to even. */
  String line(String topic, double value) {
    int decimals = measure.isCount() ? 0 : 4;
    return line(
        topic, new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
  }

  String line(String topic, String value) {
    return String.format(Locale.ROOT, "%-22s\t%s\t%s", measure.label(cutoff), topic, value);
  }
}
