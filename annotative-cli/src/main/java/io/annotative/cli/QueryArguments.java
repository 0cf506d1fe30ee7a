package io.annotative.cli;

import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.IndexView;
import io.annotative.index.UnknownFeature;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the queries in a command's arguments, and warns once of each unknown feature in them. */
final class QueryArguments {
  private final Terminal terminal;
  private final Set<String> warnedOf = new HashSet<>();

  QueryArguments(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Parses a query; an error names {@code where} it was given. */
  static Expr parse(String where, String text) {
    try {
      return Expr.parse(text);
    } catch (InvalidQueryException e) {
      throw new UsageException(where + ": " + e.getMessage());
    }
  }

  void warnOfUnknownFeatures(IndexView index, Expr tree) throws IOException {
    for (UnknownFeature unknown : UnknownFeature.find(index, tree)) {
      if (warnedOf.add(unknown.name())) {
        List<String> near = unknown.suggestions().stream().map(Expr::toString).toList();
        terminal.warn(
            "the index has no feature "
                + Expr.feature(unknown.name())
                + (near.isEmpty() ? "" : " (did you mean " + String.join(" or ", near) + "?)"));
      }
    }
  }
}
