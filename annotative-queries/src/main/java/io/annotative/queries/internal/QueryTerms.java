package io.annotative.queries.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.internal.Compounds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.exact.TextShapes;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.plan.Condition;
import io.annotative.internal.query.plan.Nodes;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.query.plan.WindowUse;
import io.annotative.query.BareName;
import io.annotative.query.Capture;
import io.annotative.query.Expr;
import io.annotative.query.ExprVisitor;
import io.annotative.query.Extremes;
import io.annotative.query.PointingInto;
import io.annotative.query.Repetition;
import io.annotative.query.TermPattern;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
  private final String narrowedFeature;
  private final Map<String, List<String>> splits = new HashMap<>();
  private final List<String> required;
  private int operands;
  private boolean hasBareNames;

  // Threads may race to work this out, and come to equal results.
  private volatile @Nullable Condition condition;
  private volatile boolean conditionKnown;
  private @Nullable DocumentTexts texts;

  /** The words and features that a hit may be made of, each as often as it is named. */
  private final List<String> hitWords = new ArrayList<>();

  private final List<String> hitFeatures = new ArrayList<>();

  /** Terms that are read as they are, and those that stand for their levels too. */
  final Set<String> exact = new HashSet<>();

  final Set<String> nested = new HashSet<>();
  final Set<String> prefixes = new HashSet<>();

  final List<TermSet> patterns = new ArrayList<>(0);
  final List<Expr.TextTest> textTests = new ArrayList<>();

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
    StandardTokens reading = new StandardTokens(true);
    Expr widened = reading.widen(expr);
    if (reading.tokens().isEmpty() && plain.prefixes.isEmpty() && plain.patterns.isEmpty()) {
      return plain;
    }
    QueryTerms wider = new QueryTerms(widened, plain.words, reading.tokens(), null);
    return new QueryTerms(expr, plain.words, null, wider);
  }

  private QueryTerms(
      Expr expr, Words words, @Nullable Set<String> tokens, @Nullable QueryTerms wider) {
    WindowUse use = WindowUse.of(expr);
    if (!use.finite()) {
      Planner.checkFinite(expr);
    }
    this.tokens = tokens;
    this.wider = wider;
    this.expr = expr;
    this.words = requireNonNull(words, "words");
    this.allowsPartition = use.allowsPartition();
    this.narrowedFeature = Nodes.narrowedFeature(expr);
    Set<String> needed = new LinkedHashSet<>();
    collect(expr, needed, true);
    // A longer word is likelier to be missing, which ends the look-ups in a segment.
    this.required = new ArrayList<>(needed);
    required.sort(Comparator.comparingInt(name -> -name.length()));
  }

  /**
   * {@code needed} takes the terms that the node's hits need; {@code shown} is false under a
   * negation.
   */
  private void collect(Expr node, Set<String> needed, boolean shown) {
    operands += node.accept(new OwnTerms(needed, shown));
    Nodes.Role role = Nodes.role(node);
    List<Expr> children = node.operands();
    for (int i = 0; i < children.size(); i++) {
      boolean excluded = role == Nodes.Role.EXCLUDES && i > 0;
      boolean repeated = i > 0 && isEquality(node);
      boolean optional =
          excluded || role == Nodes.Role.UNITES || Nodes.mayOmit(node, children.get(i));
      collect(
          children.get(i), optional ? new HashSet<>() : needed, shown && !excluded && !repeated);
    }
  }

  /** Analysis writes {@code A = "x y"} as {@code A CONTAINING "x y" IN "x y"}. */
  private static boolean isEquality(Expr node) {
    return node instanceof Expr.Filter in
        && in.relation() == Expr.Relation.IN
        && in.left() instanceof Expr.Filter around
        && around.relation() == Expr.Relation.CONTAINING
        && !around.negated()
        && around.right().equals(in.right());
  }

  /** Notes the terms that a node itself needs, and counts the lists that it reads as an operand. */
  private final class OwnTerms implements ExprVisitor<Integer, RuntimeException> {
    private final Set<String> needed;
    private final boolean shown;

    OwnTerms(Set<String> needed, boolean shown) {
      this.needed = needed;
      this.shown = shown;
    }

    @Override
    public Integer feature(Expr.Feature feature) {
      nested.add(feature.name());
      needed.add(feature.name());
      if (shown) {
        (namesWord(feature) ? hitWords : hitFeatures).add(feature.name());
      }
      return 1;
    }

    @Override
    public Integer text(Expr.Text text) {
      return addWords(text.text());
    }

    private int addWords(String text) {
      List<String> split = splits.computeIfAbsent(text, words::split);
      exact.addAll(split);
      needed.addAll(split);
      hitWords.addAll(shown ? split : List.of());
      return split.size();
    }

    @Override
    public Integer prefix(Expr.Prefix prefix) {
      prefixes.add(words.feature(prefix.prefix()));
      return 1;
    }

    @Override
    public Integer pattern(TermPattern pattern) {
      patterns.add(set(pattern));
      return 1;
    }

    @Override
    public Integer bareName(BareName name) {
      hasBareNames = true;
      return feature(new Expr.Feature(name.name()));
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
      exact.add(FeatureNames.MARKS);
      return addWords(test.text());
    }

    @Override
    public Integer textTest(Expr.TextTest test) {
      textTests.add(test);
      exact.addAll(ShapeMatcher.terms(test.text(), valueWords()));
      splits.put(test.text(), valueWords().split(test.text()));
      return TextShapes.showsItsWords(test.text()) ? addWords(test.text()) : 0;
    }

    @Override
    public Integer repetition(Repetition repetition) {
      return 0;
    }

    @Override
    public Integer extremes(Extremes extremes) {
      return 0;
    }

    @Override
    public Integer pointingInto(PointingInto pointing) {
      exact.add(FeatureNames.RECORD);
      return 0;
    }

    @Override
    public Integer capture(Capture capture) {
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

  /** Returns this reading, with {@code ==} answered from the stored text of one segment. */
  public QueryTerms withTexts(DocumentTexts stored) {
    if (textTests.isEmpty()) {
      return this;
    }
    QueryTerms copy = part(expr);
    copy.texts = stored;
    return copy;
  }

  /** Returns the stored text, without which {@code ==} reads the shapes of JSON values. */
  @Nullable DocumentTexts texts() {
    return texts;
  }

  /** Refuses a bad pattern, and a comparison of texts that needs stored text. */
  public void check() {
    patterns.forEach(TermSet::check);
    if (!hasBareNames) {
      textTests.forEach(ShapeMatcher::paths);
    }
  }

  /** Tells whether the expression must be settled on a whole reader before it can run. */
  public boolean hasBareNames() {
    return hasBareNames;
  }

  /** Tells whether the tokens of {@code StandardAnalyzer} count as words. */
  boolean readsTokens() {
    return tokens != null;
  }

  public TermSet set(TermPattern pattern) {
    return TermSet.of(pattern, words);
  }

  /** Returns the whole query as a condition on columns, if it is one. */
  public @Nullable Condition condition() throws IOException {
    if (!conditionKnown) {
      condition = Condition.of(expr, this::split);
      conditionKnown = true;
    }
    return condition;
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

  /** Returns the words of the field's JSON values, which never pass through an analyzer. */
  Words valueWords() {
    return words.equals(QueryAnalysis.WORDS) ? Words.standard() : words;
  }

  boolean allowsPartition() {
    return allowsPartition;
  }

  /** See {@link Nodes#narrowedFeature}. */
  String narrowedFeature() {
    return narrowedFeature;
  }

  /** Returns the terms that a document must have for a hit. */
  public List<String> required() {
    return required;
  }

  /** Returns the terms whose statistics weigh a hit: its words or, if it has none, its features. */
  List<String> weighed() {
    return hitWords.isEmpty() ? hitFeatures : hitWords;
  }

  /** As {@link #weighed}, for a field that has the tokens of {@code StandardAnalyzer}. */
  List<String> weighedAsTokens() {
    return wider == null
        ? weighed()
        : new QueryTerms(new StandardTokens(false).widen(expr), words, wider.tokens, null)
            .weighed();
  }

  /** Returns the words of a text in the expression. */
  public List<String> split(String text) {
    return requireNonNull(splits.get(text));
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
    } else if (words.isUnicode()) {
      return words.isWordFeature(term);
    }
    return term.indexOf('\0') < 0
        && term.indexOf('=') < 0
        && term.indexOf('<') < 0
        && !term.endsWith(":");
  }
}
