package io.annotative.plugins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.Nodes;
import io.annotative.internal.text.RecordData;
import io.annotative.query.BareName;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Featurizer;
import io.annotative.text.Tokenizer;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;

/**
 * What an analyzer makes of the words of a JSON field.
 *
 * <p>The field keeps its standard words and their positions, on which {@code ==}, patterns and the
 * offsets of hits rest. Each word also gets one feature for its stem: {@code running} has {@code
 * stem=run}. A query's words, phrases and {@code =} look for those.
 */
public final class Stems {
  /** What the name of a stem's feature starts with. */
  static final String PREFIX = "stem=";

  /** The words of a query that {@link #apply} has rewritten. */
  static final Words WORDS = new Words(new Listed(), Featurizer.standard());

  /** A noncharacter, which starts a text that is a list of features with spaces between them. */
  private static final String LIST = "\uFDD0";

  /** No stemmer, dictionary or list of synonyms has more than one term for this. */
  private static final String NONSENSE = "zqxjkvbwq";

  private final Analyzer analyzer;

  /**
   * Takes the stems from an analyzer.
   *
   * @throws IllegalArgumentException if it makes several terms of every word
   */
  public Stems(Analyzer analyzer) {
    this.analyzer = analyzer;
    if (analyze(NONSENSE, false).size() > 1) {
      throw new IllegalArgumentException(
          "the analyzer of a [json] field must make one term of a word, as a stemmer does,"
              + " and not several, as n-grams are");
    }
  }

  /**
   * Returns the feature for a folded word's stem. Of synonyms, the first in order stands for all. A
   * word that the analyzer drops or splits is its own stem, since it keeps its position.
   */
  String feature(String word) {
    NavigableSet<String> terms = analyze(word, true);
    String stem = terms.isEmpty() ? word : terms.first();
    String name = PREFIX + stem.replace(' ', '_').replace(':', '_').replace('\0', '_');
    // A query folds it again, which must change nothing. Only a long word's would be cut again.
    String folded = Featurizer.standard().feature(name);
    return Words.standard().feature(name).equals(folded)
        ? folded
        : PREFIX + Words.standard().feature(name).substring(200);
  }

  private NavigableSet<String> analyze(String word, boolean whole) {
    NavigableSet<String> terms = new TreeSet<>();
    int positions = 0;
    try (TokenStream tokens = analyzer.tokenStream("", word)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        positions += increment.getPositionIncrement();
        terms.add(term.getBytesRef().utf8ToString());
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException("the analyzer failed on \"" + word + "\"", e);
    }
    return whole && positions > 1 ? new TreeSet<>() : terms;
  }

  /** Gives each word of a record its stem. */
  void annotate(AnnotatedText record) {
    RecordData data = record.data();
    for (int i = 0; i < data.words; i++) {
      int from = data.termEnds[i];
      String word = new String(data.termBytes, from, data.termEnds[i + 1] - from, UTF_8);
      record.annotate(feature(word), data.wordAddresses[i], data.wordAddresses[i]);
    }
  }

  /** Returns a query with stems for its words, which is to be read with {@link #WORDS}. */
  Expr apply(Expr expr) {
    if (expr instanceof Expr.Text text) {
      return Expr.text(list(text.text()));
    } else if (expr instanceof Expr.WordsTest test) {
      return new Expr.WordsTest(apply(test.operand()), list(test.text()));
    } else if (expr instanceof BareName name && !FeatureNames.hasSign(name.name())) {
      // Every feature of a JSON field has a sign, so the index need not be asked.
      Expr meant = name.otherwise();
      return meant instanceof Expr.Text ? apply(meant) : meant;
    }
    return Nodes.withOperands(expr, expr.operands().stream().map(this::apply).toList());
  }

  private String list(String text) {
    return Words.standard().split(text).stream().map(this::feature).collect(joining(" ", LIST, ""));
  }

  /** Splits a list of features at its spaces, and any other text into the standard words. */
  private record Listed() implements Tokenizer {
    @Override
    public String name() {
      return "stems";
    }

    @Override
    public void tokenize(CharSequence text, Boundaries words) {
      String all = text.toString();
      if (!all.startsWith(LIST + PREFIX)) {
        Tokenizer.standard().tokenize(text, words);
        return;
      }
      for (int from = LIST.length(), to; from < all.length(); from = to + 1) {
        to = all.indexOf(' ', from);
        to = to < 0 ? all.length() : to;
        words.word(from, to);
      }
    }
  }
}
