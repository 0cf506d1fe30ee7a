package io.annotative.internal.plan;

import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.util.List;

/** What a query's windows and links imply, whatever the index. */
public final class WindowUse {
  /** Each listed window is a hit to walk over, even where the index has no text. */
  private static final long MAX_OVERHANG = 1_000_000;

  private WindowUse() {}

  /** Tells whether the query has a last hit in every index. */
  public static boolean finite(Expr query) {
    if (query instanceof Expr.Window) {
      return false;
    }
    if (query instanceof Expr.WordsTest test) {
      return test.text().codePoints().anyMatch(Character::isLetterOrDigit)
          || finite(test.operand());
    }
    List<Expr> operands = query.operands();
    if (operands.size() < 2) {
      return true;
    }
    if ((query instanceof Expr.Filter filter && filter.negated())
        || (query instanceof Expr.Near near && near.negated())) {
      return finite(operands.get(0));
    }
    boolean union =
        query instanceof Expr.Combination or && or.combinator() == Expr.Combinator.ONE_OF;
    return union
        ? operands.stream().allMatch(WindowUse::finite)
        : operands.stream().anyMatch(WindowUse::finite);
  }

  /**
   * Returns how far a finite query's hits can reach beyond the content. Windows are listed up to
   * twice as far, so that where they stop has no effect.
   */
  static long overhang(Expr query) {
    long spans = spans(query);
    if (spans > MAX_OVERHANG) {
      throw new InvalidQueryException(
          "the query's windows and distances add up to more than "
              + MAX_OVERHANG
              + "; then a window can only be the right side of a filter, as in A IN #2000000");
    }
    return spans + nodes(query);
  }

  private static long nodes(Expr query) {
    long nodes = 1;
    for (Expr operand : query.operands()) {
      nodes += nodes(operand);
    }
    return nodes;
  }

  private static long spans(Expr query) {
    long own =
        query instanceof Expr.Window window
            ? window.size()
            : query instanceof Expr.Near near ? near.distance() : 0;
    for (Expr operand : query.operands()) {
      own += spans(operand);
    }
    return own;
  }

  /**
   * Tells whether the query can run over many documents in one {@link Partition}. It cannot if it
   * follows links, whose values count from the start of a document, or if it lists windows, which
   * would reach into the neighbours. A window that only bounds a width, or fills a hole in a
   * phrase, is harmless.
   */
  public static boolean allowsPartition(Expr query) {
    if (query instanceof Expr.Window || query instanceof Expr.Link) {
      return false;
    }
    List<Expr> operands = query.operands();
    boolean filter = query instanceof Expr.Filter || query instanceof Expr.Near;
    boolean sequence =
        query instanceof Expr.Combination next && next.combinator() == Expr.Combinator.ADJACENT;
    for (int i = 0; i < operands.size(); i++) {
      boolean harmless = filter ? i == 1 : sequence && i > 0 && i < operands.size() - 1;
      if (!(harmless && operands.get(i) instanceof Expr.Window)
          && !allowsPartition(operands.get(i))) {
        return false;
      }
    }
    return true;
  }
}
