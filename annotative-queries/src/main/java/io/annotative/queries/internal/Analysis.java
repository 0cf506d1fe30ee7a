package io.annotative.queries.internal;

import io.annotative.internal.plan.Planner;
import io.annotative.internal.plan.WindowUse;
import io.annotative.query.Expr;
import io.annotative.text.Featurizer;
import io.annotative.text.Tokenizer;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.jspecify.annotations.Nullable;

/** Passes a query's words, phrases and prefixes through a field's analyzer. */
public final class Analysis {
  /** The words of an analysed query, whose prefixes are folded already and which has no text. */
  public static final Words WORDS = new Words(Tokenizer.standard(), new Unchanged());

  private static final Expr NO_HITS = Expr.text("");

  private final Analyzer analyzer;
  private final String field;

  private Analysis(Analyzer analyzer, String field) {
    this.analyzer = analyzer;
    this.field = field;
  }

  /** Returns the query in the analyzer's terms. */
  public static Expr apply(Expr expr, Analyzer analyzer, String field) {
    Planner.checkFinite(expr);
    Expr analysed = new Analysis(analyzer, field).rewrite(expr);
    return analysed == null || !WindowUse.finite(analysed) ? NO_HITS : analysed;
  }

  /** Returns null if nothing is left. */
  private @Nullable Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Text text) {
      return graph(text.text()).phrase();
    } else if (expr instanceof Expr.Prefix prefix) {
      String folded = analyzer.normalize(field, prefix.prefix()).utf8ToString();
      return folded.isEmpty() ? null : Expr.prefix(folded);
    } else if (expr instanceof Expr.Combination combination) {
      return combination(combination);
    } else if (expr.operands().isEmpty()) {
      return expr;
    }
    Expr left = rewrite(expr.operands().get(0));
    if (left == null) {
      return null;
    } else if (expr instanceof Expr.ValueTest test) {
      return left.withValue(test.comparison(), test.bound());
    } else if (expr instanceof Expr.WordsTest test) {
      // What lies both in and around a hit of the phrase is that hit.
      Expr phrase = graph(test.text()).phrase();
      return phrase == null ? NO_HITS : left.containing(phrase).in(phrase);
    } else if (expr instanceof Expr.Link) {
      return left.targets();
    }
    Expr right = rewrite(expr.operands().get(1));
    if (right == null) {
      return left;
    } else if (expr instanceof Expr.Near near) {
      return new Expr.Near(left, near.distance(), near.negated(), right);
    }
    Expr.Filter filter = (Expr.Filter) expr;
    return new Expr.Filter(left, filter.relation(), filter.negated(), right);
  }

  /** Between the operands of NEXT, dropped words leave holes, and another dropped operand one. */
  private @Nullable Expr combination(Expr.Combination combination) {
    List<Expr> kept = new ArrayList<>();
    int hole = 0;
    for (Expr operand : combination.operands()) {
      boolean next = combination.combinator() == Expr.Combinator.ADJACENT;
      TokenGraph graph = next && operand instanceof Expr.Text text ? graph(text.text()) : null;
      Expr rewritten = graph == null ? rewrite(operand) : graph.phrase();
      hole += graph == null ? 0 : graph.leadingHole();
      if (rewritten != null) {
        if (hole > 0 && !kept.isEmpty()) {
          kept.add(Expr.window(hole));
        }
        kept.add(rewritten);
        hole = 0;
      }
      hole += graph != null ? graph.trailingHole() : next && rewritten == null ? 1 : 0;
    }
    return kept.isEmpty() ? null : Expr.combine(combination.combinator(), kept);
  }

  private TokenGraph graph(String text) {
    try (TokenStream tokens = analyzer.tokenStream(field, text)) {
      return new TokenGraph(tokens);
    } catch (IOException e) {
      throw new UncheckedIOException("the analyzer failed on \"" + text + "\"", e);
    }
  }

  private record Unchanged() implements Featurizer {
    @Override
    public String name() {
      return "analyzed";
    }

    @Override
    public String feature(String word) {
      return word;
    }
  }
}
