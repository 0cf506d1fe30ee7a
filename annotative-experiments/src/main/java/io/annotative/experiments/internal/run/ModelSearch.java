package io.annotative.experiments.internal.run;

import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.experiments.internal.text.Vectors;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.topk.ModelFeatures;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One search of an index by one model, or by several whose rankings are fused.
 *
 * @param names the models; the results are units of the first
 * @param where what those units must overlap, if anything
 * @param feedback how each model expands the query first, if it does
 */
public record ModelSearch(
    List<String> names, @Nullable Expr where, float k1, float b, @Nullable Feedback feedback) {
  /** How deep each ranking is read for fusion, unless more hits than that are wanted. */
  private static final int FUSION_DEPTH = 1000;

  /** Where a unit that is ranked by a vector is likely to have its text. */
  private static final Expr PROSE = Expr.parse(":contents: OR :content: OR :text:");

  /** A unit with its text, and the stretch of its content that matches best. */
  public record Found(RankedUnit unit, String text, String snippet) {}

  /** Returns the best units for a text. */
  public List<Found> run(IndexView index, String text, int hits) throws IOException {
    RankingModel model = ModelSearcher.model(index, names.get(0));
    Ranker first = ranker(index, model, where);
    Map<String, Float> query = model.extractor().extract(text);
    List<RankedUnit> best;
    if (names.size() == 1) {
      best = rank(first, query, hits);
    } else {
      int depth = Math.max(hits, FUSION_DEPTH);
      Expr units = Expr.feature(new ModelFeatures(model.name()).unit());
      List<List<RankedUnit>> rankings = new ArrayList<>(List.of(rank(first, query, depth)));
      for (String name : names.subList(1, names.size())) {
        RankingModel other = ModelSearcher.model(index, name);
        Ranker ranker = ranker(index, other, where == null ? null : units.overlapping(where));
        rankings.add(rank(ranker, other.extractor().extract(text), depth));
      }
      best = first.fuse(rankings, hits);
    }
    Snippets snippets = new Snippets(model.extractor(), query);
    List<Found> found = new ArrayList<>();
    for (RankedUnit unit : best) {
      found.add(
          new Found(
              unit,
              index.translate(unit.start(), unit.end()),
              snippets.of(prose(index, unit, first.content(unit)))));
    }
    return found;
  }

  private Ranker ranker(IndexView index, RankingModel model, @Nullable Expr filter)
      throws IOException {
    Ranker ranker = new Ranker(index, model);
    ranker = model.hasImpacts() ? ranker : ranker.withBm25(k1, b);
    return filter == null ? ranker : ranker.where(filter);
  }

  private List<RankedUnit> rank(Ranker ranker, Map<String, Float> query, int hits)
      throws IOException {
    return ranker.search(feedback == null ? query : ranker.expand(query, feedback), hits);
  }

  private static String prose(IndexView index, RankedUnit unit, String content) throws IOException {
    if (!Vectors.isVector(content)) {
      return content;
    }
    Hits text = index.hits(PROSE, unit.start(), unit.end());
    String prose = text.next() ? index.translate(text.start(), text.end()) : "";
    return prose.isBlank() ? content : prose;
  }
}
