package io.annotative.service.internal;

import io.annotative.Value;
import io.annotative.bridge.LuceneField;
import io.annotative.index.IndexView;
import io.annotative.index.UnknownFeature;
import io.annotative.ingest.internal.Advice;
import io.annotative.query.BareName;
import io.annotative.query.Comparison;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.TermPattern;
import io.annotative.service.result.Warning;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warns, once each, of the parts of a request's queries that cannot mean what was intended. */
public final class QueryWarnings {
  private final IndexView index;
  private final WarningLog log;
  private final Set<String> warnedOf = new HashSet<>();
  private final Set<Expr> tested = new HashSet<>();

  private QueryWarnings(IndexView index, WarningLog log) {
    this.index = index;
    this.log = log;
  }

  public static void check(IndexView index, List<Expr> queries, WarningLog log) throws IOException {
    QueryWarnings warnings = new QueryWarnings(index, log);
    for (Expr query : queries) {
      warnings.findUnknownFeatures(query);
      warnings.checkValueTests(query);
      for (Expr leaf : leaves(query).toList()) {
        warnings.checkWords(leaf);
      }
    }
  }

  private void findUnknownFeatures(Expr query) throws IOException {
    for (UnknownFeature unknown : UnknownFeature.find(index, query)) {
      if (warnedOf.add(unknown.name())) {
        List<String> near = unknown.suggestions().stream().map(QueryWarnings::typed).toList();
        log.add(
            Warning.Kind.UNKNOWN_FEATURE,
            unknown.name(),
            lacks(query, unknown.name())
                + (near.isEmpty() ? "" : " (did you mean " + String.join(" or ", near) + "?)"));
      }
    }
  }

  private static String lacks(Expr query, String name) {
    Expr node =
        leaves(query)
            .filter(leaf -> leaf.toString().equals(name) || leaf.toString().startsWith(name + "{"))
            .findFirst()
            .orElse(null);
    if (node instanceof BareName repeated && !repeated.name().equals(name)) {
      return lacks(repeated.otherwise(), name);
    }
    if (node instanceof TermPattern) {
      return "the index has no feature that fits " + name;
    }
    if (node instanceof BareName bare && bare.otherwise() instanceof TermPattern pattern) {
      return "the index has no "
          + (pattern.isForFeatures() ? "feature" : "word")
          + " that fits "
          + name;
    }
    return "the index has no feature " + (node instanceof BareName ? name : Expr.feature(name));
  }

  private static Stream<Expr> leaves(Expr node) {
    return node.operands().isEmpty()
        ? Stream.of(node)
        : node.operands().stream().flatMap(QueryWarnings::leaves);
  }

  /** A feature that the index holds needs no backticks for looking like a pattern or a phrase. */
  private static String typed(Expr suggestion) {
    try {
      return (suggestion instanceof Expr.Feature held ? new BareName(held.name()) : suggestion)
          .toString();
    } catch (InvalidQueryException notBare) {
      return suggestion.toString();
    }
  }

  /** A phrase needs a word, and a pattern fits only one: in kana or Thai, one character. */
  private void checkWords(Expr leaf) throws IOException {
    Expr node =
        leaf instanceof BareName bare && !index.hasFeature(bare.name()) ? bare.otherwise() : leaf;
    String fault = "";
    if (node instanceof Expr.Text text && index.words().split(text.text()).isEmpty()) {
      fault = " has no words, and punctuation is not indexed; to compare a text, use ==";
    } else if (index.words().split(sampleOf(node)).size() > 1) {
      fault = " stands for single words, and the index cuts this text into several; use a phrase";
    }
    if (!fault.isEmpty()
        && !(index instanceof LuceneField)
        && warnedOf.add(leaf.toString())
        && !index.hits(node).next()) {
      log.add(Warning.Kind.NO_SUCH_WORDS, leaf.toString(), leaf + fault);
    }
  }

  /** Returns the characters that a prefix or a pattern for words spells out. */
  private static String sampleOf(Expr node) {
    if (node instanceof TermPattern pattern && !pattern.isForFeatures()) {
      return pattern.kind() == TermPattern.Kind.REGEX
          ? pattern.pattern().replaceAll("\\p{ASCII}", "")
          : pattern.pattern().replaceAll("[*?]", "");
    }
    return node instanceof Expr.Prefix prefix ? prefix.prefix() : "";
  }

  private void checkValueTests(Expr node) throws IOException {
    if (node instanceof Expr.ValueTest test
        && !(test.operand() instanceof Expr.ValueTest)
        && tested.add(test.operand())
        && !warnIfKeyWithoutColons(test.operand())) {
      warnIfWithoutValues(test.operand());
    }
    for (Expr operand : node.operands()) {
      checkValueTests(operand);
    }
  }

  /** {@code price > 10} is a good query that tests the word, and the writer meant the key. */
  private boolean warnIfKeyWithoutColons(Expr operand) throws IOException {
    if (operand instanceof Expr.Text word && Words.isWord(word.text())) {
      for (String key : List.of(":" + word.text() + ":", word.text() + ":")) {
        if (index.hasFeature(key)) {
          log.add(
              Warning.Kind.WORD_WITHOUT_VALUE,
              word.text(),
              word.text() + " is a word, and has no value (did you mean " + key + "?)");
          return true;
        }
      }
    }
    return false;
  }

  /** The search ends at the first value, and lists without any are not read. */
  private void warnIfWithoutValues(Expr operand) throws IOException {
    Expr valued = operand.withValue(Comparison.AT_MOST, Value.of(Double.MAX_VALUE));
    try {
      if (index.hits(valued).next() || !index.hits(operand).next()) {
        return;
      }
    } catch (InvalidQueryException endless) {
      // Windows have no values. Any other fault is the whole query's too, and is reported there.
      return;
    }
    Expr hits = operand;
    while (hits instanceof Expr.Filter || hits instanceof Expr.Near) {
      hits = hits.operands().get(0);
    }
    boolean typable = hits instanceof Expr.Feature path && path.name().matches("(?s).+:");
    log.add(
        Warning.Kind.HITS_WITHOUT_VALUES,
        operand.toString(),
        "no hit of "
            + operand
            + " has a value, so none passes a value test; to compare words, put them in"
            + " \"quotes\""
            + (typable ? "; to give strings values, load them again " + Advice.WITH_TYPE : ""));
  }
}
