package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.CodePoints;
import io.annotative.internal.QueryScope;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.Covers;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;

/**
 * Ranks units by how many short spans in them satisfy a query. It needs no statistics, so it works
 * on any text as soon as that is committed, and a unit's score depends on nothing outside it.
 *
 * <p>A span of up to {@linkplain #withCutoff cutoff} addresses counts 1, and a longer one the
 * cutoff over its length. Ties are broken by id. Instances are immutable and may be shared between
 * threads.
 *
 * <pre>{@code
 * new CoverRanker(snapshot, model).search(Expr.parse("moon AND (tide OR tides)"), 10);
 * }</pre>
 */
public final class CoverRanker {
  /** The length up to which a span counts in full, unless another is given. */
  public static final int DEFAULT_CUTOFF = 16;

  /** A word's forms are sought among the words that share at least this many letters with it. */
  private static final int MIN_PREFIX = 3;

  private static final Comparator<RankedUnit> BEST_FIRST =
      Comparator.comparing(RankedUnit::score)
          .reversed()
          .thenComparing(RankedUnit::id, CodePoints::compare)
          .thenComparingLong(RankedUnit::start);

  private final IndexView view;
  private final IndexLists index;
  private final RankingModel model;
  private final Expr units;
  private final int cutoff;

  /**
   * Makes a ranker for the units, content and ids that a model names. The model need never have
   * annotated the index.
   */
  public CoverRanker(IndexView view, RankingModel model) throws IOException {
    this.view = view;
    this.index = view.indexLists();
    this.model = model.in(view);
    this.units = model.settings().unit().innermost();
    this.cutoff = DEFAULT_CUTOFF;
  }

  private CoverRanker(CoverRanker base, Expr units, int cutoff) {
    this.view = base.view;
    this.index = base.index;
    this.model = base.model;
    this.units = units;
    this.cutoff = cutoff;
  }

  /** Returns this ranker with another length up to which a span counts in full. */
  public CoverRanker withCutoff(int cutoff) {
    if (cutoff < 1) {
      throw new IllegalArgumentException("the cutoff must be at least 1, not " + cutoff);
    }
    return new CoverRanker(this, units, cutoff);
  }

  /** Returns this ranker for only the units that overlap a hit of a query. */
  public CoverRanker where(Expr query) {
    return new CoverRanker(this, units.overlapping(query), cutoff);
  }

  /**
   * Ranks by shortest substrings: a unit scores the sum over the query's hits inside it and its
   * content. Where hits nest, the innermost count.
   */
  public List<RankedUnit> search(Expr query, int k) throws IOException {
    return rank(List.of(query), k, (level, density) -> density);
  }

  /**
   * Ranks by cover density. A score's whole part is how many of the terms, which may be any
   * queries, the unit has. Its fraction is {@code d / (d + 1)}, where {@code d} is the sum over the
   * shortest spans that hold all of those.
   */
  public List<RankedUnit> search(List<Expr> terms, int k) throws IOException {
    return rank(
        terms,
        k,
        (level, density) ->
            Math.min(level + density / (density + 1), Math.nextDown((float) (level + 1))));
  }

  /**
   * Ranks by the cover density of a text's words. Those that the model's extractor drops are left
   * out, unless all are. A word also stands for the index's words that start like it and have the
   * same stem.
   */
  public List<RankedUnit> search(String text, int k) throws IOException {
    Set<String> words = new LinkedHashSet<>(view.words().split(text));
    Map<Set<String>, Set<String>> forms = new LinkedHashMap<>();
    for (String word : words) {
      Set<String> stems = stems(word);
      if (!stems.isEmpty()) {
        addForms(word, stems, forms.computeIfAbsent(stems, key -> new LinkedHashSet<>()));
      }
    }
    if (forms.isEmpty()) {
      return search(words.stream().map(Expr::feature).toList(), k);
    }
    return search(forms.values().stream().map(CoverRanker::anyOf).toList(), k);
  }

  private Set<String> stems(String word) {
    return model.extractor().extract(word).keySet();
  }

  private void addForms(String word, Set<String> stems, Set<String> forms) throws IOException {
    forms.add(word);
    String stem = stems.iterator().next();
    int shared = 0;
    while (shared < Math.min(word.length(), stem.length())
        && word.charAt(shared) == stem.charAt(shared)) {
      shared++;
    }
    int letters = word.codePointCount(0, shared);
    if (stems.size() > 1 || letters < MIN_PREFIX) {
      return;
    }
    // A stem's last letter may differ among its forms, as in "study" and "studies".
    String prefix =
        word.substring(0, word.offsetByCodePoints(0, Math.max(MIN_PREFIX, letters - 1)));
    for (IndexView.Features others = view.features(prefix); others.next(); ) {
      QueryScope.tick();
      if (view.words().isWordFeature(others.name()) && stems(others.name()).equals(stems)) {
        forms.add(others.name());
      }
    }
  }

  private static Expr anyOf(Set<String> words) {
    Expr[] features = words.stream().map(Expr::feature).toArray(Expr[]::new);
    return features.length == 1 ? features[0] : Expr.oneOf(features);
  }

  /** Returns the text of a unit's content. */
  public String content(RankedUnit unit) throws IOException {
    return new UnitTexts(view, index, model.settings())
        .content(new Annotation(unit.start(), unit.end()));
  }

  private List<RankedUnit> rank(List<Expr> queries, int k, DoubleBinaryOperator scoring)
      throws IOException {
    if (k < 1) {
      throw new IllegalArgumentException("the number of hits must be at least 1, not " + k);
    }
    Expr content = model.settings().content();
    List<Hits> hits = new ArrayList<>();
    for (Expr query : queries) {
      hits.add(view.hits(content == null ? query.innermost() : query.innermost().in(content)));
    }
    Covers covers = new Covers(hits);
    Hopper candidates = index.hopper(units);
    Best best = new Best(k);
    long from = 0;
    for (long end = covers.nextEnd(from); end != Covers.NONE; end = covers.nextEnd(from)) {
      QueryScope.tick();
      Annotation unit = candidates.rho(end);
      unit = unit.start() < from ? candidates.tau(from) : unit;
      if (unit.isSentinel() || unit.end() >= view.addressLimit()) {
        break;
      }
      int level = covers.enter(unit.start(), unit.end());
      if (level > 0 && !index.hasGap(unit.start(), unit.start())) {
        best.add(unit, (float) scoring.applyAsDouble(level, covers.density(cutoff)));
      }
      from = unit.start() + 1;
    }
    return best.identify(new UnitTexts(view, index, model.settings()));
  }

  /** The best units so far, with all that tie with the last, since ids are costly to read. */
  private static final class Best {
    private final TreeMap<Float, List<Annotation>> byScore = new TreeMap<>();
    private final int k;
    private long size;

    Best(int k) {
      this.k = k;
    }

    void add(Annotation unit, float score) {
      if (size >= k && score < byScore.firstKey()) {
        return;
      }
      byScore.computeIfAbsent(score, key -> new ArrayList<>()).add(unit);
      int worst = byScore.firstEntry().getValue().size();
      if (++size - worst >= k) {
        byScore.pollFirstEntry();
        size -= worst;
      }
    }

    List<RankedUnit> identify(UnitTexts texts) throws IOException {
      List<RankedUnit> ranked = new ArrayList<>();
      byScore.forEach(
          (score, tied) ->
              tied.forEach(
                  unit -> ranked.add(new RankedUnit("", score, unit.start(), unit.end()))));
      // In the order of addresses, each block of text is decompressed once.
      ranked.sort(Comparator.comparingLong(RankedUnit::start));
      for (int i = 0; i < ranked.size(); i++) {
        QueryScope.tick();
        RankedUnit unit = ranked.get(i);
        String id = texts.id(new Annotation(unit.start(), unit.end()));
        ranked.set(i, new RankedUnit(id, unit.score(), unit.start(), unit.end()));
      }
      return ranked.stream().sorted(BEST_FIRST).limit(k).toList();
    }
  }
}
