package io.annotative.cli;

import io.annotative.cli.internal.output.Terminal;
import io.annotative.index.IndexView;
import io.annotative.index.UnknownFeature;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.text.Words;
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
    warnOfKeysWithoutColons(index, tree);
  }

  /** {@code price > 10} is a good query that tests the word, and the writer meant the key. */
  private void warnOfKeysWithoutColons(IndexView index, Expr node) throws IOException {
    if (node instanceof Expr.ValueTest test
        && test.operand() instanceof Expr.Text word
        && Words.isWord(word.text())) {
      for (String key : List.of(":" + word.text() + ":", word.text() + ":")) {
        if (index.hasFeature(key)) {
          if (warnedOf.add(word.text())) {
            terminal.warn(word.text() + " is a word, and has no value (did you mean " + key + "?)");
          }
          break;
        }
      }
    }
    for (Expr operand : node.operands()) {
      warnOfKeysWithoutColons(index, operand);
    }
  }
}
