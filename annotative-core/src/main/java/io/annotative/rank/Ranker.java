package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.IndexView;
import io.annotative.index.Statistics;
import io.annotative.internal.CodePoints;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.query.hopper.Hoppers;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.internal.rank.Bm25;
import io.annotative.internal.rank.Dirichlet;
import io.annotative.internal.rank.DotProduct;
import io.annotative.internal.rank.Ids;
import io.annotative.internal.rank.MaxScore;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.NumberedMaxScore;
import io.annotative.internal.rank.QueryTerm;
import io.annotative.internal.rank.Rm3;
import io.annotative.internal.rank.ScoreOrder;
import io.annotative.internal.rank.Scored;
import io.annotative.internal.rank.TermScores;
import io.annotative.internal.rank.TermShares;
import io.annotative.internal.rank.TopK;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.internal.rank.Weighting;
import io.annotative.internal.rank.Workspace;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best units of one model in an index. The ranking is exact: pruning never changes it.
 * Ties are broken by id.
 *
 * <p>Making a ranker may read every unit's length, so keep it for as long as the view. On a view
 * that is not a store's snapshot, it copies the lists of the terms that it is asked for to the
 * heap, and keeps the latest within a thirty-second of that. Instances are immutable and may be
 * shared between threads.
 */
public final class Ranker {
  /** BM25's {@code k1} unless another is given. */
  public static final float DEFAULT_K1 = 0.9f;

  /** BM25's {@code b} unless another is given. */
  public static final float DEFAULT_B = 0.4f;

  private static final Comparator<RankedUnit> BY_ID =
      (a, b) -> {
        QueryScope.tick();
        return CodePoints.compare(a.id(), b.id());
      };

  private final IndexView view;
  private final IndexLists index;
  private final RankingModel model;
  private final ModelFeatures features;
  private final Statistics lengths;
  private final List<Part> parts;
  private final @Nullable Expr where;
  private final Queue<Workspace> idle;

  /** A model whose scores count, times a weight. The ranker's own comes first. */
  private record Part(
      RankingModel model,
      ModelFeatures features,
      Statistics lengths,
      Weighting weighting,
      float weight) {
    Part with(Weighting other, float factor) {
      return new Part(model, features, lengths, other, weight * factor);
    }
  }

  /**
   * Makes a ranker. If the model has no statistics in the view, it finds nothing.
   *
   * @throws IllegalArgumentException if the view has a different model of this name
   */
  public Ranker(IndexView view, RankingModel model) throws IOException {
    this.model = model.in(view);
    this.model.settings().checkAgainst(view, model.name());
    this.view = view;
    this.index = view.indexLists();
    this.features = new ModelFeatures(model.name());
    this.lengths = view.statistics(Expr.feature(features.length()));
    Weighting weighting =
        model.hasImpacts() ? new DotProduct() : bm25(lengths, DEFAULT_K1, DEFAULT_B);
    this.parts = List.of(new Part(this.model, features, lengths, weighting, 1));
    this.where = null;
    this.idle = new ConcurrentLinkedQueue<>();
  }

  private Ranker(Ranker base, List<Part> parts, @Nullable Expr where) {
    this.view = base.view;
    this.index = base.index;
    this.model = base.model;
    this.features = base.features;
    this.lengths = base.lengths;
    this.parts = parts;
    this.where = where;
    this.idle = base.idle;
  }

  private static Bm25 bm25(Statistics lengths, float k1, float b) {
    return new Bm25(lengths.values(), lengths.sum().longValue(), k1, b);
  }

  /**
   * Returns this ranker with other parameters.
   *
   * @throws IllegalArgumentException if the model has impacts, or a parameter is out of range
   */
  public Ranker withBm25(float k1, float b) {
    return with(statistics -> bm25(statistics, k1, b));
  }

  /**
   * Returns this ranker with query likelihood under Dirichlet smoothing in place of BM25, as
   * Lucene's {@code LMDirichletSimilarity} scores it. Anserini's {@code mu} is 1,000.
   *
   * @throws IllegalArgumentException if the model has impacts, or {@code mu} is not above 0
   */
  public Ranker withDirichlet(float mu) {
    return with(statistics -> new Dirichlet(statistics.sum().longValue(), mu));
  }

  private Ranker with(Function<Statistics, Weighting> weighting) {
    List<Part> changed = new ArrayList<>();
    for (Part part : parts) {
      if (part.model().hasImpacts()) {
        throw new IllegalArgumentException(
            "the model \"" + part.model().name() + "\" has impacts, not BM25");
      }
      changed.add(part.with(weighting.apply(part.lengths()), 1));
    }
    return new Ranker(this, changed, where);
  }

  /**
   * Returns a ranker that adds another's scores for the same terms, times a weight, as for a title
   * beside a body. The units, the filter and the analysis of texts stay this one's.
   *
   * @throws IllegalArgumentException if the other is for another view or other units, or the weight
   *     is negative or not finite
   */
  public Ranker plus(Ranker other, float weight) {
    if (!other.view.equals(view)
        || !other.model.settings().unit().equals(model.settings().unit())) {
      throw new IllegalArgumentException(
          "the models \"%s\" and \"%s\" are not of the same units in the same view"
              .formatted(model.name(), other.model.name()));
    }
    checkWeight("the model " + other.model.name(), weight);
    List<Part> all = new ArrayList<>(parts);
    other.parts.forEach(part -> all.add(part.with(part.weighting(), weight)));
    return new Ranker(this, all, where);
  }

  private static void checkWeight(String what, float weight) {
    if (!(weight >= 0 && weight < Float.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(what + " has the weight " + weight);
    }
  }

  /**
   * Returns this ranker for only the units that overlap a hit of a query: that hold one, say, or
   * lie in one. Scores stay what they are among all units.
   */
  public Ranker where(Expr query) {
    Expr units = where == null ? Expr.feature(features.unit()) : where;
    return new Ranker(this, parts, units.overlapping(query));
  }

  /** Returns how many units have terms. */
  public long units() {
    return lengths.values();
  }

  /** Returns the {@code k} best units for a text, whose terms the model's extractor finds. */
  public List<RankedUnit> search(String text, int k) throws IOException {
    return search(model.extractor().extract(text), k);
  }

  /** Returns the {@code k} best units for terms with weights, which are finite and not negative. */
  public List<RankedUnit> search(Map<String, Float> query, int k) throws IOException {
    if (k < 1) {
      throw new IllegalArgumentException("the number of hits must be at least 1, not " + k);
    }
    return index.read(() -> search(index.source(), query, k));
  }

  private List<RankedUnit> search(ListSource lists, Map<String, Float> query, int k)
      throws IOException {
    List<QueryTerm> terms = terms(query);
    NumberedMaxScore numbered =
        where == null ? NumberedMaxScore.of(lists, features, lengths.hits(), terms) : null;
    Workspace room = Objects.requireNonNullElseGet(idle.poll(), Workspace::new);
    Scored best = null;
    // A filter's units often lie together, which would make a speculative threshold too high.
    for (boolean speculating = where == null; best == null; speculating = false) {
      TopK top = new TopK(k, speculating);
      if (numbered != null) {
        numbered.run(top, room);
      } else {
        rankByAddress(lists, terms, top, room);
      }
      best = top.finish();
    }
    if (room.isWorthKeeping()) {
      idle.add(room);
    }
    return identify(lists, best, k);
  }

  private List<QueryTerm> terms(Map<String, Float> query) {
    List<QueryTerm> terms = new ArrayList<>();
    for (Map.Entry<String, Float> entry : query.entrySet()) {
      checkWeight("the query's term " + entry.getKey(), entry.getValue());
      for (Part part : parts) {
        float weight = entry.getValue() * part.weight();
        if (weight > 0) {
          terms.add(new QueryTerm(part.features(), entry.getKey(), part.weighting(), weight));
        }
      }
    }
    return terms;
  }

  private void rankByAddress(ListSource lists, List<QueryTerm> query, TopK top, Workspace room)
      throws IOException {
    List<TermScores> terms = new ArrayList<>();
    for (QueryTerm term : query) {
      ModelFeatures own = term.model();
      AnnotationList postings = lists.oneOfMany(own.term(term.term()));
      if (postings != null) {
        // The search knows only this model's late units, so another's may hide from its maxima.
        boolean bounded = own.equals(features) || lists.list(own.late()) == null;
        AnnotationList maxima = bounded ? lists.oneOfMany(own.maxima(term.term())) : null;
        terms.add(new TermScores(postings, maxima, term.weighting(), term.weight()));
      }
    }
    Plan allowed = where == null ? null : index.plan(where);
    new MaxScore(terms, allowed, lists.list(features.late()), lists.addressLimit(), top, room)
        .run();
  }

  /** Reads the ids of scored units, which settle ties, and keeps the best. */
  private List<RankedUnit> identify(ListSource lists, Scored scored, int k) throws IOException {
    Ids ids = new Ids(lists, features, lengths.hits(), scored);
    RankedUnit[] byAddress = new RankedUnit[scored.size];
    // Sorting numbers, each a score and an index, is many times quicker than sorting objects.
    long[] order = new long[scored.size];
    int count = 0;
    for (int i = 0; i < scored.size; i++) {
      QueryScope.tick();
      if (ids.end(i) >= 0) {
        float score = (float) scored.scores[i];
        byAddress[i] = new RankedUnit(ids.id(i), score, scored.starts[i], ids.end(i));
        order[count++] = ScoreOrder.key(score, i);
      }
    }
    order = ScoreOrder.sort(order, count);
    RankedUnit[] ranked = new RankedUnit[count];
    for (int from = 0, to = 0; from < Math.min(k, count); from = to) {
      boolean sorted = true;
      for (; to < count && order[to] >> 32 == order[from] >> 32; to++) {
        ranked[to] = byAddress[(int) order[to]];
        sorted &= to == from || ids.plainlyBefore((int) order[to - 1], (int) order[to]);
      }
      if (!sorted) {
        Arrays.sort(ranked, from, to, BY_ID);
      }
    }
    return List.of(Arrays.copyOf(ranked, Math.min(k, count)));
  }

  /** Returns the text that a unit's terms come from. */
  public String content(RankedUnit unit) throws IOException {
    return new UnitTexts(view, index, model.settings())
        .content(new Annotation(unit.start(), unit.end()));
  }

  /** Searches once, and returns the query with the terms that the best units suggest. */
  public Map<String, Float> expand(Map<String, Float> query, Feedback feedback) throws IOException {
    List<Rm3.Example> examples = new ArrayList<>();
    for (RankedUnit unit : search(query, feedback.units())) {
      examples.add(new Rm3.Example(model.extractor().extract(content(unit)), unit.score()));
    }
    Rm3 rm3 = new Rm3(feedback.terms(), feedback.queryWeight(), model.extractor()::isFeedbackTerm);
    return index.read(() -> rm3.expand(query, examples, shares(index.source())));
  }

  /** Searches once, and returns the query moved towards the best units and away from the last. */
  public Map<String, Float> expand(Map<String, Float> query, Rocchio feedback) throws IOException {
    List<RankedUnit> ranking = search(query, feedback.depth());
    return index.read(
        () ->
            feedback.expand(
                query,
                ranking,
                unit -> model.extractor().extract(content(unit)),
                shares(index.source())));
  }

  private TermShares shares(ListSource lists) {
    return term -> {
      AnnotationList postings = lists.oneOfMany(features.term(term));
      return postings == null ? 0 : (float) postings.count() / (float) lengths.hits();
    };
  }

  /**
   * Merges rankings, whose units may be of other models, into one of this model's units. A unit
   * takes from each ranking the best rank among the entries that overlap it, and scores the sum of
   * {@code 1 / (60 + rank)}. Documents can thus be ranked with the help of their best passages.
   */
  public List<RankedUnit> fuse(List<List<RankedUnit>> rankings, int k) throws IOException {
    return index.read(() -> identify(index.source(), fused(rankings), k));
  }

  private Scored fused(List<List<RankedUnit>> rankings) throws IOException {
    Hopper units =
        where == null
            ? index.hopper(Expr.feature(features.unit()))
            : new Hoppers(null).open(index.plan(where));
    Scored scored = new Scored();
    Fusion.scores(rankings, entry -> under(units, entry)).forEach(scored::add);
    return scored;
  }

  private static List<Long> under(Hopper units, RankedUnit entry) throws IOException {
    Annotation unit = units.tau(entry.start());
    if (unit.start() == entry.start() && unit.end() == entry.end()) {
      return List.of(unit.start());
    }
    List<Long> starts = new ArrayList<>();
    for (unit = units.rho(entry.start());
        unit.start() <= entry.end();
        unit = units.tau(unit.start() + 1)) {
      starts.add(unit.start());
    }
    return starts;
  }
}
