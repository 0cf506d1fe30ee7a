package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.QueryScope;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.query.plan.Planner;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.internal.vector.Nearest;
import io.annotative.internal.vector.Spans;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the units whose vectors have the greatest cosine with a query's. Scores are exact, and ties
 * go to the earlier unit. Where a store has a graph, the search may miss some of the best, unless
 * it is {@link #exact}. Instances are immutable and may be shared between threads.
 */
public final class VectorRanker {
  private static final int DEFAULT_BEAM = 128;

  private final IndexView view;
  private final IndexLists index;
  private final VectorSet vectors;
  private final ModelSettings settings;
  private final int beam;
  private final List<Expr> filters;

  /** Makes a ranker of a set. If the view has no vectors of this name, it finds nothing. */
  public VectorRanker(IndexView view, String name) throws IOException {
    this.view = view;
    this.index = view.indexLists();
    this.vectors = view.vectorSet(name);
    this.settings =
        VectorModel.read(view, name)
            .map(VectorModel::settings)
            .orElse(new ModelSettings(false, name, Expr.feature(FeatureNames.RECORD), null, null));
    this.beam = DEFAULT_BEAM;
    this.filters = List.of();
  }

  private VectorRanker(VectorRanker base, int beam, List<Expr> filters) {
    this.view = base.view;
    this.index = base.index;
    this.vectors = base.vectors;
    this.settings = base.settings;
    this.beam = beam;
    this.filters = filters;
  }

  /**
   * Returns this ranker for only the units that overlap a hit of a query. The filter applies inside
   * the search, so it never leaves too few results.
   */
  public VectorRanker where(Expr query) {
    Planner.checkFinite(query);
    return new VectorRanker(this, beam, Stream.concat(filters.stream(), Stream.of(query)).toList());
  }

  /** Returns this ranker comparing with every vector. */
  public VectorRanker exact() {
    return new VectorRanker(this, 0, filters);
  }

  /** Returns this ranker keeping at least so many candidates in a graph, rather than 128. */
  public VectorRanker withCandidates(int candidates) {
    if (candidates < 1) {
      throw new IllegalArgumentException("a search needs at least 1 candidate, not " + candidates);
    }
    return new VectorRanker(this, candidates, filters);
  }

  /**
   * Returns the {@code k} best units.
   *
   * @throws IllegalArgumentException if the query could not be one of the set's vectors
   */
  public List<RankedUnit> search(float[] query, int k) throws IOException {
    if (k < 1) {
      throw new IllegalArgumentException("the number of hits must be at least 1, not " + k);
    }
    return identify(vectors.search(query, k, beam, hitsOfFilters()));
  }

  private List<Spans> hitsOfFilters() throws IOException {
    List<Spans> all = new ArrayList<>();
    for (Expr filter : filters) {
      long[] starts = new long[256];
      long[] ends = new long[256];
      int count = 0;
      for (Hits hits = view.hits(filter); hits.next(); count++) {
        if (count == starts.length) {
          QueryScope.checkBytes("the filter's hits", 6L * Long.BYTES * count);
          starts = Arrays.copyOf(starts, 2 * count);
          ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = hits.start();
        ends[count] = hits.end();
      }
      all.add(new Spans(Arrays.copyOf(starts, count), Arrays.copyOf(ends, count)));
    }
    return all;
  }

  private List<RankedUnit> identify(List<Nearest.Match> matches) throws IOException {
    UnitTexts texts = settings.id() == null ? null : new UnitTexts(view, index, settings);
    List<RankedUnit> units = new ArrayList<>();
    for (Nearest.Match match : matches) {
      QueryScope.tick();
      String id =
          texts == null
              ? Long.toString(match.start())
              : texts.id(new Annotation(match.start(), match.end()));
      units.add(new RankedUnit(id, match.score(), match.start(), match.end()));
    }
    return units;
  }

  /** As {@link Ranker#fuse}, into this set's units. */
  public List<RankedUnit> fuse(List<List<RankedUnit>> rankings, int k) throws IOException {
    List<Spans> hits = hitsOfFilters();
    Fusion.Units units =
        entry -> {
          List<Long> starts = new ArrayList<>();
          boolean own = vectors.endOf(entry.start()) == entry.end();
          vectors.visit(
              entry.start(),
              entry.end(),
              (start, end, vector) -> {
                if ((!own || start == entry.start())
                    && hits.stream().allMatch(filter -> filter.overlap(start, end))) {
                  starts.add(start);
                }
              });
          return starts;
        };
    return identify(
        Fusion.scores(rankings, units).entrySet().stream()
            .map(
                unit ->
                    new Nearest.Match(
                        unit.getValue().floatValue(), unit.getKey(), vectors.endOf(unit.getKey())))
            .sorted(Comparator.comparingDouble(match -> -match.score()))
            .limit(k)
            .toList());
  }

  /** Returns the text that a unit's vector comes from. */
  public String content(RankedUnit unit) throws IOException {
    return new UnitTexts(view, index, settings).content(new Annotation(unit.start(), unit.end()));
  }
}
