package io.annotative.experiments.internal.eval;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** The measures, under trec_eval's names and in the order of its output. */
enum Measure {
  RUNID("runid"),
  NUM_Q("num_q"),
  NUM_RET("num_ret"),
  NUM_REL("num_rel"),
  NUM_REL_RET("num_rel_ret"),
  MAP("map"),
  GM_MAP("gm_map"),
  RPREC("Rprec"),
  BPREF("bpref"),
  RECIP_RANK("recip_rank"),
  IPREC_AT_RECALL("iprec_at_recall"),
  P("P"),
  RECALL("recall"),
  NDCG("ndcg"),
  NDCG_CUT("ndcg_cut"),
  MAP_CUT("map_cut"),
  SUCCESS("success");

  /** What is measured unless something else is asked for. */
  static final Set<Measure> OFFICIAL = Collections.unmodifiableSet(EnumSet.range(RUNID, P));

  /** Keeps one topic without a result from making the geometric mean 0. */
  private static final double GEOMETRIC_FLOOR = 1e-5;

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  /** Returns the cutoffs to use if none is given; none, if the measure takes none. */
  List<Double> standardCutoffs() {
    return switch (this) {
      case P, RECALL, NDCG_CUT, MAP_CUT -> List.of(5., 10., 15., 20., 30., 100., 200., 500., 1000.);
      case SUCCESS -> List.of(1., 5., 10.);
      case IPREC_AT_RECALL -> IntStream.rangeClosed(0, 10).mapToObj(i -> i / 10.0).toList();
      default -> List.of();
    };
  }

  String label(double cutoff) {
    if (this == IPREC_AT_RECALL) {
      return String.format(Locale.ROOT, "%s_%.2f", label, cutoff);
    }
    return standardCutoffs().isEmpty() ? label : label + "_" + (int) cutoff;
  }

  boolean isCount() {
    return this == NUM_Q || this == NUM_RET || this == NUM_REL || this == NUM_REL_RET;
  }

  boolean isShownPerTopic() {
    return this != RUNID && this != NUM_Q && this != GM_MAP;
  }

  /** Returns one topic's share of the sum that {@link #summary} takes. */
  double of(JudgedRanking ranking, double cutoff) {
    int depth = (int) cutoff;
    return switch (this) {
      case RUNID, NUM_Q -> 1;
      case NUM_RET -> ranking.retrieved();
      case NUM_REL -> ranking.relevant();
      case NUM_REL_RET -> ranking.found(Integer.MAX_VALUE);
      case MAP -> ranking.averagePrecision(Integer.MAX_VALUE);
      case GM_MAP -> Math.log(Math.max(GEOMETRIC_FLOOR, MAP.of(ranking, 0)));
      case RPREC -> ranking.recall(ranking.relevant());
      case BPREF -> ranking.bpref();
      case RECIP_RANK -> ranking.reciprocalRank();
      case IPREC_AT_RECALL -> ranking.interpolatedPrecision(cutoff);
      case P -> ranking.found(depth) / cutoff;
      case RECALL -> ranking.recall(depth);
      case NDCG -> ranking.ndcg(Integer.MAX_VALUE);
      case NDCG_CUT -> ranking.ndcg(depth);
      case MAP_CUT -> ranking.averagePrecision(depth);
      case SUCCESS -> Math.min(1, ranking.found(depth));
    };
  }

  double summary(double sum, int topics) {
    return isCount() ? sum : this == GM_MAP ? Math.exp(sum / topics) : sum / topics;
  }

  @Override
  public String toString() {
    return label;
  }
}
