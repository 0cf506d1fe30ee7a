package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The units that have statistics and are no hits of their model's query any more. */
record StaleUnits(List<Annotation> units, long covered) {
  /**
   * Finds all from an address on, or with a {@code step} above 1, among the first units after each
   * so many addresses.
   */
  static StaleUnits find(IndexLists index, RankingModel model, long from, long step)
      throws IOException {
    Hopper covered = index.hopper(Expr.feature(new ModelFeatures(model.name()).unit()));
    Hopper wanted = index.hopper(model.settings().unit());
    List<Annotation> stale = new ArrayList<>();
    long count = 0;
    for (Annotation unit = covered.tau(from);
        !unit.isSentinel();
        unit = covered.tau(unit.start() + step)) {
      Annotation hit = wanted.tau(unit.start());
      count++;
      // A unit that has lost its first address has lost its statistics, and only its span is left.
      if ((hit.start() != unit.start() || hit.end() != unit.end())
          && !index.hasGap(unit.start(), unit.start())) {
        stale.add(unit);
      }
    }
    return new StaleUnits(stale, count);
  }

  /**
   * Units that come after later ones have no block maxima, so past a few it pays to start again.
   */
  boolean areMany() {
    return units.size() > covered / 16;
  }
}
