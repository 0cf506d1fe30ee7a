package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.query.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search gives with each unit, beside its text, so that it can be cited.
 *
 * @param source whether to find its record's source, which reads the names of the index's features
 *     once for each commit
 * @param selections queries whose texts in the unit's record are wanted
 * @param around the query whose hit around the unit is its context, or null
 * @param reach without that, how many addresses on either side are
 */
public record Citing(boolean source, List<Expr> selections, @Nullable Expr around, long reach) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public Citing {
    selections = List.copyOf(selections);
    Checks.require(reach >= 0, "reach", "reach cannot be negative");
  }

  /** Asks for nothing more. */
  public static Citing none() {
    return new Citing(false, List.of(), null, 0);
  }

  /** Whether to give the source. */
  public Citing withSource(boolean source) {
    return new Citing(source, selections, around, reach);
  }

  /** Gives the texts of these queries' hits in the record, or where its links lead. */
  public Citing withSelections(List<Expr> selections) {
    return new Citing(source, selections, around, reach);
  }

  /** Gives the rest of a query's hit around the unit. */
  public Citing withAround(Expr around) {
    return new Citing(source, selections, requireNonNull(around), 0);
  }

  /** Gives so many addresses on either side, within the record. */
  public Citing withReach(long reach) {
    return new Citing(source, selections, null, reach);
  }
}
