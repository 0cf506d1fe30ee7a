package io.annotative.service.internal.read;

import io.annotative.query.Expr;
import io.annotative.rank.RankedUnit;
import java.io.IOException;
import java.util.List;

/** One of the rankings that a search makes. */
interface Leg {
  /** Returns a query for its units. */
  Expr units();

  List<RankedUnit> best(int hits) throws IOException;

  /** Merges rankings into one of its units. */
  List<RankedUnit> fuse(List<List<RankedUnit>> rankings, int hits) throws IOException;

  /** Returns the stretch of a unit that shows best why it was found. */
  String snippet(RankedUnit unit) throws IOException;
}
