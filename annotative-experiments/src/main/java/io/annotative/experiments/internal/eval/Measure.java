package io.annotative.experiments.internal.eval;

import java.util.EnumSet;
import java.util.List;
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
  IPREC_AT_RECALL("iprec_at_recall", Takes.FRACTIONS),
  P("P", Takes.RANKS),
  RELSTRING("relstring", Takes.NUMBERS),
  RECALL("recall", Takes.RANKS),
  INF_AP("infAP"),
  GM_BPREF("gm_bpref"),
  RPREC_MULT("Rprec_mult", Takes.FRACTIONS),
  UTILITY("utility", Takes.NUMBERS),
  ELEVEN_POINTS("11pt_avg", Takes.NUMBERS),
  BIN_G("binG"),
  G("G", Takes.GAINS),
  NDCG("ndcg", Takes.GAINS),
  NDCG_REL("ndcg_rel", Takes.GAINS),
  RNDCG("Rndcg", Takes.GAINS),
  NDCG_CUT("ndcg_cut", Takes.RANKS),
  MAP_CUT("map_cut", Takes.RANKS),
  RELATIVE_P("relative_P", Takes.RANKS),
  SUCCESS("success", Takes.RANKS),
  SET_P("set_P"),
  SET_RELATIVE_P("set_relative_P"),
  SET_RECALL("set_recall"),
  SET_MAP("set_map"),
  SET_F("set_F", Takes.NUMBERS),
  NUM_NONREL_JUDGED_RET("num_nonrel_judged_ret"),
  RBP("rbp", Takes.NUMBERS),
  RBP_RESID("rbp_resid", Takes.NUMBERS),
  UNJ("unj", Takes.RANKS),
  /** Pyserini's, which is one ratio over the whole run. */
  JUDGED("judged", Takes.RANKS);

  /** What may follow a measure's name and a dot. */
  enum Takes {
    NOTHING,
    /** Cutoffs, each with a line of its own. */
    RANKS,
    /** The same, as shares of the relevant documents. */
    FRACTIONS,
    /** The parameters of one line. */
    NUMBERS,
    /** Pairs such as {@code 2=3.5}, likewise. */
    GAINS
  }

  private static final String RECALL_LEVEL = "(0?\\.\\d+|0\\.?|1(\\.0*)?)";
  private static final String RANK = "0*[1-9]\\d{0,8}";
  private static final String NUMBER = "(\\d{1,9}\\.?\\d*|\\.\\d+)";

  private final String label;
  private final Takes takes;

  Measure(String label) {
    this(label, Takes.NOTHING);
  }

  Measure(String label, Takes takes) {
    this.label = label;
    this.takes = takes;
  }

  /** Returns the measures that a name such as {@code official} stands for, if it is one. */
  static Set<Measure> group(String name, TrecEval version) {
    return switch (name) {
      case "official" -> EnumSet.range(RUNID, P);
      case "all_trec" -> EnumSet.range(RUNID, version == TrecEval.V9 ? NUM_NONREL_JUDGED_RET : UNJ);
      case "set" -> {
        Set<Measure> set = EnumSet.range(RUNID, NUM_REL_RET);
        set.add(UTILITY);
        set.addAll(EnumSet.range(SET_P, SET_F));
        yield set;
      }
      default -> Set.of();
    };
  }

  Takes takes() {
    return takes;
  }

  boolean takesCutoffs() {
    return takes == Takes.RANKS || takes == Takes.FRACTIONS;
  }

  /** Returns the cutoffs or parameters to use if none is given. */
  List<Double> standardNumbers() {
    return switch (this) {
      case SUCCESS -> List.of(1., 5., 10.);
      case UNJ -> List.of(5., 10., 20.);
      case IPREC_AT_RECALL, ELEVEN_POINTS ->
          IntStream.rangeClosed(0, 10).mapToObj(i -> i / 10.0).toList();
      case RPREC_MULT -> IntStream.rangeClosed(1, 10).mapToObj(i -> i / 5.0).toList();
      case RELSTRING -> List.of(10.);
      case UTILITY -> List.of(1., -1., 0., 0.);
      case SET_F -> List.of(1.);
      case RBP, RBP_RESID -> List.of(0.9);
      default ->
          takes == Takes.RANKS
              ? List.of(5., 10., 15., 20., 30., 100., 200., 500., 1000.)
              : List.of();
    };
  }

  /** Tells whether these items may follow the dot. */
  boolean accepts(List<String> items) {
    String form =
        switch (this) {
          case IPREC_AT_RECALL, ELEVEN_POINTS -> RECALL_LEVEL;
          case RPREC_MULT, SET_F -> NUMBER;
          case UTILITY -> "-?" + NUMBER;
          case RBP, RBP_RESID -> "p=" + RECALL_LEVEL;
          default -> takes == Takes.GAINS ? "\\d{1,9}=-?" + NUMBER : RANK;
        };
    boolean counted = takes == Takes.NUMBERS && this != ELEVEN_POINTS;
    return items.stream().allMatch(item -> item.matches(form))
        && (!counted || items.size() == standardNumbers().size());
  }

  /** Returns a request that shows what may follow the dot. */
  String example() {
    return label
        + switch (this) {
          case IPREC_AT_RECALL, ELEVEN_POINTS, RPREC_MULT -> ".0.2,0.5";
          case RELSTRING -> ".20";
          case SET_F -> ".0.5";
          case UTILITY -> ".2,-1,0,0";
          case RBP, RBP_RESID -> ".p=0.8";
          default -> takes == Takes.GAINS ? ".1=1,2=3" : ".5,10";
        };
  }

  boolean isCount() {
    return label.startsWith("num_");
  }

  boolean isGeometric() {
    return this == GM_MAP || this == GM_BPREF;
  }

  boolean isShownPerTopic() {
    return this != RUNID && this != NUM_Q && this != JUDGED && !isGeometric();
  }

  @Override
  public String toString() {
    return label;
  }
}
