package io.annotative.queries.internal;

import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Gives a query's texts a second reading where Lucene's {@code StandardAnalyzer} and the standard
 * words differ: "don't" is one token to the first and two words to the second. A field has its text
 * in one of the two ways, so the other reading finds nothing.
 */
final class StandardTokens {
  /** Both read such a text alike, which spares most queries the tokenizer. */
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9 ]{0,255}");

  private static final Pattern INNER_PUNCTUATION =
      Pattern.compile("(?<=[\\p{L}\\p{M}])['’](?=\\p{L})|(?<=\\p{Nd})[.,'’](?=\\p{Nd})");

  private final Set<String> tokens = new HashSet<>();

  /**
   * Tells whether a term is surely a token, such as "o'clock" or "3.5". Some others, such as
   * "pos:nn" and "ner.person", could be tokens too, but a prefix must not take features for words.
   */
  static boolean isWord(String term) {
    return Words.isWord(term) || Words.isWord(INNER_PUNCTUATION.matcher(term).replaceAll(""));
  }

  /** Returns the tokens of the second readings so far. */
  Set<String> tokens() {
    return tokens;
  }

  /** Returns an expression that matches each text in either reading. */
  Expr widen(Expr expr) {
    if (expr instanceof Expr.Text text) {
      return readings(text.text());
    }
    List<Expr> operands = expr.operands().stream().map(this::widen).toList();
    if (expr instanceof Expr.WordsTest test) {
      // What lies both in and around a hit of the phrase is that hit.
      Expr phrase = readings(test.text());
      return phrase instanceof Expr.Text
          ? operands.get(0).withWords(test.text())
          : operands.get(0).containing(phrase).in(phrase);
    } else if (operands.equals(expr.operands())) {
      return expr;
    } else if (expr instanceof Expr.Combination combination) {
      return Expr.combine(combination.combinator(), operands);
    } else if (expr instanceof Expr.Filter filter) {
      return new Expr.Filter(operands.get(0), filter.relation(), filter.negated(), operands.get(1));
    } else if (expr instanceof Expr.Near near) {
      return new Expr.Near(operands.get(0), near.distance(), near.negated(), operands.get(1));
    } else if (expr instanceof Expr.ValueTest test) {
      return operands.get(0).withValue(test.comparison(), test.bound());
    }
    return new Expr.Link(operands.get(0));
  }

  private Expr readings(String text) {
    List<String> analyzed = PLAIN.matcher(text).matches() ? List.of() : analyze(text);
    if (analyzed.isEmpty() || analyzed.equals(Words.standard().split(text))) {
      return Expr.text(text);
    }
    tokens.addAll(analyzed);
    List<Expr> parts = new ArrayList<>();
    for (String token : analyzed) {
      // A feature may have a token's name. Its wider spans, at least, are no words.
      parts.add(Words.isWord(token) ? Expr.feature(token) : Expr.feature(token).in(Expr.window(1)));
    }
    return Expr.oneOf(Expr.text(text), Expr.combine(Expr.Combinator.ADJACENT, parts));
  }

  /** Builds the analyzer's chain, since an analyzer of its own would hold thread-local state. */
  private static List<String> analyze(String text) {
    List<String> analyzed = new ArrayList<>();
    StandardTokenizer tokenizer = new StandardTokenizer();
    tokenizer.setReader(new StringReader(text));
    try (TokenStream stream = new LowerCaseFilter(tokenizer)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        analyzed.add(term.toString());
      }
      stream.end();
    } catch (IOException e) {
      throw new AssertionError("reading a string cannot fail", e);
    }
    return analyzed;
  }
}
