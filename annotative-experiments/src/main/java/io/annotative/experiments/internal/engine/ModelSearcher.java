package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.rank.CoverRanker;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Ranks by one model of an index, however that was made. */
public final class ModelSearcher implements Searcher {
  private final IndexView index;
  private final RankingModel model;
  private final Closeable owner;
  private final float scale;
  private UnaryOperator<Ranker> scoring = UnaryOperator.identity();
  private Ranker ranker;

  /** Closing the searcher closes {@code owner}, which keeps the view open. */
  public ModelSearcher(IndexView index, RankingModel model, Closeable owner) throws IOException {
    this(index, model, owner, new Ranker(index, model), 1);
  }

  private ModelSearcher(
      IndexView index, RankingModel model, Closeable owner, Ranker ranker, float scale) {
    this.index = index;
    this.model = model;
    this.owner = owner;
    this.ranker = ranker;
    this.scale = scale;
  }

  /** Returns the name of the model that ranks the same units by another field. */
  static String nameOfField(RankingModel model, String field) {
    return model.name() + "." + field;
  }

  @Override
  public Analysis analysis() {
    return (Analysis) model.extractor();
  }

  @Override
  public boolean hasImpacts() {
    return model.hasImpacts();
  }

  @Override
  public void setBm25(float k1, float b) {
    scoring = any -> any.withBm25(k1, b);
    ranker = scoring.apply(ranker);
  }

  @Override
  public void setDirichlet(float mu) {
    scoring = any -> any.withDirichlet(mu);
    ranker = scoring.apply(ranker);
  }

  /** A ranker's own model has the weight 1, so the query carries that of the first field. */
  @Override
  public Searcher withFields(Map<String, Float> weights) throws IOException {
    String first = weights.containsKey(CONTENTS) ? CONTENTS : weights.keySet().iterator().next();
    float firstWeight = weights.getOrDefault(first, 1f);
    Ranker sum = rankerOf(first);
    for (Map.Entry<String, Float> field : weights.entrySet()) {
      if (!field.getKey().equals(first)) {
        sum = sum.plus(rankerOf(field.getKey()), field.getValue() / firstWeight);
      }
    }
    return new ModelSearcher(index, model, owner, sum, firstWeight);
  }

  private Ranker rankerOf(String field) throws IOException {
    if (field.equals(CONTENTS)) {
      return ranker;
    }
    RankingModel other =
        RankingModel.read(index, nameOfField(model, field), Analysis::named)
            .orElseThrow(() -> Searcher.noField(field));
    if (!other.extractor().name().equals(model.extractor().name())) {
      throw new IllegalArgumentException(
          "the models " + model.name() + " and " + other.name() + " differ in their analysis");
    }
    return scoring.apply(new Ranker(index, other));
  }

  @Override
  public List<Result> search(Map<String, Float> query, int hits) throws IOException {
    Map<String, Float> scaled = new LinkedHashMap<>(query);
    scaled.replaceAll((term, weight) -> weight * scale);
    return results(ranker.search(scaled, hits));
  }

  /** Returns units as documents. */
  public static List<Result> results(List<RankedUnit> units) {
    return units.stream().map(unit -> new Result(unit.id(), unit.score())).toList();
  }

  /** Returns a ranker of the same units that uses no statistics. */
  public CoverRanker covers() throws IOException {
    return new CoverRanker(index, model);
  }

  @Override
  public Map<String, Float> expand(Map<String, Float> query, Rocchio feedback) throws IOException {
    return ranker.expand(query, feedback);
  }

  @Override
  public Map<String, Float> expand(Map<String, Float> query, Feedback feedback) throws IOException {
    return ranker.expand(query, feedback);
  }

  @Override
  public void close() throws IOException {
    owner.close();
  }
}
