package io.annotative.queries.internal;

import io.annotative.query.Expr;

/** Small facts about the nodes of a query. */
public final class Operators {
  private Operators() {}

  /** Tells whether this is a filter that keeps the hits <em>without</em> a witness. */
  public static boolean isNegated(Expr expr) {
    return (expr instanceof Expr.Filter filter && filter.negated())
        || (expr instanceof Expr.Near near && near.negated());
  }
}
