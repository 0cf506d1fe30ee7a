package io.annotative.experiments.internal.engine;

import io.annotative.experiments.Analysis;
import io.annotative.rank.Feedback;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;

/** Ranks by one model of a store, however that was made. */
public final class StoreSearcher implements Searcher {
  private final Snapshot snapshot;
  private final RankingModel model;
  private Ranker ranker;

  private StoreSearcher(Snapshot snapshot, RankingModel model) throws IOException {
    this.snapshot = snapshot;
    this.model = model;
    this.ranker = new Ranker(snapshot, model);
  }

  static StoreSearcher open(Path index, String name) throws IOException {
    Snapshot snapshot = Snapshot.open(index);
    try {
      return new StoreSearcher(snapshot, model(snapshot, name));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(snapshot);
      throw e;
    }
  }

  /** Returns a stored model, or throws an exception that says how to make it. */
  public static RankingModel model(Snapshot snapshot, String name) throws IOException {
    return RankingModel.read(snapshot, name, Analysis::named)
        .orElseThrow(
            () ->
                new IOException(
                    "the store has no ranking statistics named \""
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
    snapshot.close();
  }
}
