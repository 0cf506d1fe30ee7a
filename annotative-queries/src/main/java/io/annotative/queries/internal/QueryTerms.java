package io.annotative.queries.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.internal.Compounds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.query.plan.WindowUse;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A finite expression with the terms that it names, worked out once for all segments. */
public final class QueryTerms {
  private final Expr expr;
  private final Words words;
  private final boolean allowsPartition;
  private final Map<String, List<String>> splits = new HashMap<>();
  private int operands;

  private final List<List<String>> phrases = new ArrayList<>();

  /** Terms that are read as they are, and those that stand for their levels too. */
  final Set<String> exact = new HashSet<>();

  final Set<String> nested = new HashSet<>();
  final Set<String> prefixes = new HashSet<>();

  /** Null unless this reads the tokens of {@code StandardAnalyzer} too: those that it names. */
  private final @Nullable Set<String> tokens;

  /** The same query for a field that may have such tokens, if that could change its hits. */
  private final @Nullable QueryTerms wider;

  public QueryTerms(Expr expr, Words words) {
    this(expr, words, null, null);
  }

  /** Returns the terms for a field with the standard words or the tokens of StandardAnalyzer. */
  public static QueryTerms standard(Expr expr) {
    QueryTerms plain = new QueryTerms(expr, Words.standard());
    StandardTokens reading = new StandardTokens();
    Expr widened = reading.widen(expr);
    if (reading.tokens().isEmpty() && plain.prefixes.isEmpty()) {
      return plain;
    }
    QueryTerms wider = new QueryTerms(widened, plain.words, reading.tokens(), null);
    return new QueryTerms(expr, plain.words, null, wider);
  }

  private QueryTerms(
      Expr expr, Words words, @Nullable Set<String> tokens, @Nullable QueryTerms wider) {
    Planner.checkFinite(expr);
    this.tokens = tokens;
    this.wider = wider;
    this.expr = expr;
    this.words = requireNonNull(words, "words");
    this.allowsPartition = WindowUse.allowsPartition(expr);
    collect(expr);
  }

  private void collect(Expr node) {
    operands += node.accept(new OwnTerms());
    node.operands().forEach(this::collect);
  }

  /** Notes the terms that a node itself needs, and counts the lists that it reads as an operand. */
  private final class OwnTerms implements Expr.Visitor<Integer, RuntimeException> {
    @Override
    public Integer feature(Expr.Feature feature) {
      nested.add(feature.name());
      return 1;
    }

    @Override
    public Integer text(Expr.Text text) {
      List<String> split = splits.computeIfAbsent(text.text(), words::split);
      exact.addAll(split);
      if (split.size() > 1) {
        phrases.add(split);
      }
      return split.size();
    }

    @Override
    public Integer prefix(Expr.Prefix prefix) {
      prefixes.add(words.feature(prefix.prefix()));
      return 1;
    }

    @Override
    public Integer window(Expr.Window window) {
      return 1;
    }

    @Override
    public Integer filter(Expr.Filter filter) {
      return 0;
    }

    @Override
    public Integer near(Expr.Near near) {
      return 0;
    }

    @Override
    public Integer combination(Expr.Combination combination) {
      return 0;
    }

    @Override
    public Integer valueTest(Expr.ValueTest test) {
      return 0;
    }

    @Override
    public Integer wordsTest(Expr.WordsTest test) {
      exact.addAll(splits.computeIfAbsent(test.text(), words::split));
      exact.add(FeatureNames.MARKS);
      phrases.add(split(test.text()));
      return 0;
    }

    @Override
    public Integer link(Expr.Link link) {
      exact.add(FeatureNames.RECORD);
      return 0;
    }
  }

  /** Returns the reading that names every term that any field could need. */
  public QueryTerms widest() {
    return wider != null ? wider : this;
  }

  /** Returns the reading for a field. Marks and compounds show that no analyzer made it. */
  public QueryTerms in(@Nullable Terms field) throws IOException {
    if (wider == null || field == null) {
      return this;
    }
    TermsEnum dictionary = field.iterator();
    return dictionary.seekExact(new BytesRef(FeatureNames.MARKS))
            || dictionary.seekExact(new BytesRef(Compounds.ANY))
        ? this
        : wider;
  }

  /** Returns the terms of a part of this reading. */
  public QueryTerms part(Expr part) {
    return new QueryTerms(part, words, tokens, null);
  }

  /** Tells whether two queries with equal expressions read them alike. */
  public boolean readsLike(QueryTerms other) {
    return words.equals(other.words) && (wider == null) == (other.wider == null);
  }

  /** Counts the lists that the expression reads, each as often as it is named. */
  int operands() {
    return operands;
  }

  public Expr expr() {
    return expr;
  }

  public Words words() {
    return words;
  }

  boolean allowsPartition() {
    return allowsPartition;
  }

  /** Returns the words of a text in the expression. */
  public List<String> split(String text) {
    return requireNonNull(splits.get(text));
  }

  /** Returns the words of each text that matches only whole tokens. */
  List<List<String>> phrases() {
    return phrases;
  }

  /** Returns the term that is the whole query, if one is. */
  public @Nullable String loneTerm() {
    if (expr instanceof Expr.Text text && split(text.text()).size() == 1) {
      return split(text.text()).get(0);
    }
    return expr instanceof Expr.Feature feature ? feature.name() : null;
  }

  /** Tells whether a feature in the expression stands for a word. */
  public boolean namesWord(Expr.Feature feature) {
    return isWord(feature.name()) || (tokens != null && tokens.contains(feature.name()));
  }

  /** Tells a word from another feature. An analyzer's words may hold punctuation: "o'neil". */
  public boolean isWord(String term) {
    if (words.equals(Words.standard())) {
      return tokens == null ? Words.isWord(term) : StandardTokens.isWord(term);
    }
    return term.chars().noneMatch(c -> c == '\0' || c == '=' || c == '<') && !term.endsWith(":");
  }
}
