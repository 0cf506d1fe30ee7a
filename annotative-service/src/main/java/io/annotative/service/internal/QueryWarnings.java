package io.annotative.service.internal;

import io.annotative.index.IndexView;
import io.annotative.index.UnknownFeature;
import io.annotative.query.Expr;
import io.annotative.service.result.Warning;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns, once each, of the names in a request's queries that cannot mean what was intended. */
public final class QueryWarnings {
  private final IndexView index;
  private final WarningLog log;
  private final Set<String> warnedOf = new HashSet<>();

  private QueryWarnings(IndexView index, WarningLog log) {
    this.index = index;
    this.log = log;
  }

  public static void check(IndexView index, List<Expr> queries, WarningLog log) throws IOException {
    QueryWarnings warnings = new QueryWarnings(index, log);
    for (Expr query : queries) {
      warnings.findUnknownFeatures(query);
      warnings.findKeysWithoutColons(query);
    }
  }

  private void findUnknownFeatures(Expr query) throws IOException {
    for (UnknownFeature unknown : UnknownFeature.find(index, query)) {
      if (warnedOf.add(unknown.name())) {
        List<String> near = unknown.suggestions().stream().map(Expr::toString).toList();
        log.add(
            Warning.Kind.UNKNOWN_FEATURE,
            unknown.name(),
            "the index has no feature "
                + Expr.feature(unknown.name())
                + (near.isEmpty() ? "" : " (did you mean " + String.join(" or ", near) + "?)"));
      }
    }
  }

  /** {@code price > 10} is a good query that tests the word, and the writer meant the key. */
  private void findKeysWithoutColons(Expr node) throws IOException {
    if (node instanceof Expr.ValueTest test
        && test.operand() instanceof Expr.Text word
        && Words.isWord(word.text())) {
      for (String key : List.of(":" + word.text() + ":", word.text() + ":")) {
        if (index.hasFeature(key)) {
          if (warnedOf.add(word.text())) {
            log.add(
                Warning.Kind.WORD_WITHOUT_VALUE,
                word.text(),
                word.text() + " is a word, and has no value (did you mean " + key + "?)");
          }
          break;
        }
      }
    }
    for (Expr operand : node.operands()) {
      findKeysWithoutColons(operand);
    }
  }
}
