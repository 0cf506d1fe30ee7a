package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.rank.Feedback;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Ranks by one model of an index, however that was made. */
public final class ModelSearcher implements Searcher {
  private final Closeable owner;
  private final RankingModel model;
  private Ranker ranker;

  /** Closing the searcher closes {@code owner}, which keeps the view open. */
  public ModelSearcher(IndexView index, RankingModel model, Closeable owner) throws IOException {
    this.owner = owner;
    this.model = model;
    this.ranker = new Ranker(index, model);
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
    ranker = ranker.withBm25(k1, b);
  }

  @Override
  public List<Result> search(Map<String, Float> query, int hits) throws IOException {
    return ranker.search(query, hits).stream()
        .map(unit -> new Result(unit.id(), unit.score()))
        .toList();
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
