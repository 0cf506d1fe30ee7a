package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.rank.Feedback;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;

/** Ranks by one model of an index, however that was made. */
public final class ModelSearcher implements Searcher {
  private final IndexView index;
  private final RankingModel model;
  private Ranker ranker;

  private ModelSearcher(IndexView index, RankingModel model) throws IOException {
    this.index = index;
    this.model = model;
    this.ranker = new Ranker(index, model);
  }

  /** Takes over the view, and closes it also if the model is not there. */
  public static ModelSearcher of(IndexView index, String name) throws IOException {
    try {
      return new ModelSearcher(index, model(index, name));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(index);
      throw e;
    }
  }

  /** Returns a stored model, or throws an exception that says how to make it. */
  public static RankingModel model(IndexView index, String name) throws IOException {
    return RankingModel.read(index, name, Analysis::named)
        .orElseThrow(
            () ->
                new IOException(
                    "the index has no ranking statistics named \""
                        + name
                        + "\"; add them with annotate INDEX terms"
                        + (name.equals(RankingModel.DEFAULT_NAME) ? "" : " --name " + name)));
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
    index.close();
  }
}
