package io.annotative.service.internal.read;

import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import io.annotative.rank.Embedder;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.VectorModel;
import io.annotative.rank.VectorRanker;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ranks by a set of vectors. */
final class VectorLeg implements Leg {
  /** Loading a model takes far longer than a search, so each stays open. */
  private static final Map<String, Embedder> EMBEDDERS = new HashMap<>();

  private final IndexView index;
  private final @Nullable VectorModel model;
  private final VectorRanker ranker;
  private final float[] query;
  private final Snippets snippets;

  VectorLeg(
      IndexView index, String name, SearchRequest request, @Nullable Expr filter, WarningLog log)
      throws IOException {
    this.index = index;
    this.model = VectorModel.read(index, name).orElse(null);
    if (model != null && model.isBehind(index)) {
      log.add(
          Warning.Kind.VECTORS_BEHIND,
          name,
          "text added or changed since the vectors \"" + name + "\" is left out");
    }
    VectorRanker all = new VectorRanker(index, name);
    this.ranker = filter == null ? all : all.where(filter);
    this.query = query(name, model, request);
    Analysis words = Analysis.english();
    this.snippets = new Snippets(words, words.extract(request.text()));
  }

  private static float[] query(String name, @Nullable VectorModel model, SearchRequest request)
      throws IOException {
    if (!request.vector().isEmpty()) {
      float[] given = new float[request.vector().size()];
      for (int i = 0; i < given.length; i++) {
        given[i] = request.vector().get(i);
      }
      return given;
    }
    Optional<String> embedder = model == null ? Optional.empty() : model.embedderName();
    if (embedder.isEmpty()) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "vector",
          "the vectors \""
              + name
              + "\" have no model to embed a text with, so the query must be a vector");
    }
    return embedder(embedder.get()).embedQuery(request.text());
  }

  private static synchronized Embedder embedder(String name) throws IOException {
    Embedder open = EMBEDDERS.get(name);
    if (open == null) {
      open = Embedder.open(name);
      EMBEDDERS.put(name, open);
    }
    return open;
  }

  @Override
  public Expr units() {
    return model == null ? Expr.feature(":") : model.queries().get(0);
  }

  @Override
  public List<RankedUnit> best(int hits) throws IOException {
    try {
      return ranker.search(query, hits);
    } catch (InvalidQueryException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new ServiceException(Failure.Kind.INVALID_REQUEST, "", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<RankedUnit> fuse(List<List<RankedUnit>> rankings, int hits) throws IOException {
    return ranker.fuse(rankings, hits);
  }

  @Override
  public String snippet(RankedUnit unit) throws IOException {
    boolean embedded = model != null && model.embedderName().isPresent();
    return snippets.of(
        embedded
            ? ranker.content(unit)
            : Snippets.prose(index, unit, index.translate(unit.start(), unit.end())));
  }
}
