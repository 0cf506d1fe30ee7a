package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.index.QueryContext;
import io.annotative.query.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query, and how its hits are to be listed.
 *
 * @param query the query
 * @param selections the queries whose texts inside each hit go with it
 * @param reach how many addresses on either side go with a hit
 * @param around the query whose hit around each hit goes with it instead, or null
 * @param reversed whether the last hit comes first
 * @param limit the most hits or groups to give
 * @param context its deadline and limits, or null for none
 */
public record QueryRequest(
    Expr query,
    List<Expr> selections,
    long reach,
    @Nullable Expr around,
    boolean reversed,
    long limit,
    @Nullable QueryContext context) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public QueryRequest {
    requireNonNull(query);
    selections = List.copyOf(selections);
    Checks.require(reach >= 0, "reach", "a reach cannot be negative");
    Checks.require(limit >= 0, "limit", "a limit cannot be negative");
  }

  /** Asks for every hit of a query. */
  public static QueryRequest of(Expr query) {
    return new QueryRequest(query, List.of(), 0, null, false, Long.MAX_VALUE, null);
  }

  /** As {@link #of(Expr)}, for a query that {@link QueryText#parse} reads. */
  public static QueryRequest of(String query) {
    return of(QueryText.parse("", query));
  }

  /** Gives each hit the texts of these queries' hits that lie inside it. */
  public QueryRequest withSelections(List<Expr> selections) {
    return new QueryRequest(query, selections, reach, around, reversed, limit, context);
  }

  /** Gives each hit up to this many addresses on either side, within its record. */
  public QueryRequest withReach(long reach) {
    return new QueryRequest(query, selections, reach, null, reversed, limit, context);
  }

  /** Gives each hit the rest of the innermost hit of a query that holds it, within its record. */
  public QueryRequest withAround(Expr around) {
    return new QueryRequest(query, selections, 0, requireNonNull(around), reversed, limit, context);
  }

  /** Whether the last hit comes first. */
  public QueryRequest withReversed(boolean reversed) {
    return new QueryRequest(query, selections, reach, around, reversed, limit, context);
  }

  /** Stops after this many hits or groups. */
  public QueryRequest withLimit(long limit) {
    return new QueryRequest(query, selections, reach, around, reversed, limit, context);
  }

  /** Bounds the work, also that of reading the reply's stream, and lets it be cancelled. */
  public QueryRequest withContext(QueryContext context) {
    return new QueryRequest(
        query, selections, reach, around, reversed, limit, requireNonNull(context));
  }
}
