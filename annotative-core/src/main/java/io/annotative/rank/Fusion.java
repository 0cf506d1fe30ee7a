package io.annotative.rank;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reciprocal rank fusion of rankings whose units may differ. */
final class Fusion {
  /** The constant as the method's authors chose it. */
  private static final int OFFSET = 60;

  /** The units that the rankings are merged into. */
  interface Units {
    /** Returns the start of the unit that an entry is, or else those of all that it overlaps. */
    List<Long> under(RankedUnit entry) throws IOException;
  }

  private Fusion() {}

  /** Returns each unit's score, by its start. */
  static SortedMap<Long, Double> scores(List<List<RankedUnit>> rankings, Units units)
      throws IOException {
    SortedMap<Long, Double> sums = new TreeMap<>();
    for (List<RankedUnit> ranking : rankings) {
      Set<Long> seen = new HashSet<>();
      for (RankedUnit entry : ranking) {
        double share = 1.0 / (OFFSET + seen.size() + 1);
        for (long start : units.under(entry)) {
          if (seen.add(start)) {
            sums.merge(start, share, Double::sum);
          }
        }
      }
    }
    return sums;
  }
}
