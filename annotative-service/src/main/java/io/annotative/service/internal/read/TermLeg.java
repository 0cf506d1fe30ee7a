package io.annotative.service.internal.read;

import io.annotative.experiments.internal.text.Vectors;
import io.annotative.index.IndexView;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ranks by a model of terms. */
final class TermLeg implements Leg {
  private final IndexView index;
  private final RankingModel model;
  private final Ranker ranker;
  private final Map<String, Float> query;
  private final Snippets snippets;

  TermLeg(IndexView index, RankingModel model, SearchRequest request, @Nullable Expr filter)
      throws IOException {
    if (request.text().isBlank() && !request.vector().isEmpty()) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "text",
          "the model \"" + model.name() + "\" ranks by words, and the search has only a vector");
    }
    this.index = index;
    this.model = model;
    Ranker all = scoring(new Ranker(index, model), model, request);
    this.ranker = filter == null ? all : all.where(filter);
    Map<String, Float> words = model.extractor().extract(request.text());
    Rocchio rocchio = request.rocchio();
    Feedback feedback = request.feedback();
    this.query =
        rocchio != null
            ? ranker.expand(words, rocchio)
            : feedback != null ? ranker.expand(words, feedback) : words;
    this.snippets = new Snippets(model.extractor(), words);
  }

  private static Ranker scoring(Ranker ranker, RankingModel model, SearchRequest request) {
    Float mu = request.mu();
    if (!model.hasImpacts()) {
      return mu == null ? ranker.withBm25(request.k1(), request.b()) : ranker.withDirichlet(mu);
    } else if (mu != null && request.models().size() == 1) {
      throw CollectionSearch.noLikelihood();
    }
    return ranker;
  }

  @Override
  public Expr units() {
    return Expr.feature(new ModelFeatures(model.name()).unit());
  }

  @Override
  public List<RankedUnit> best(int hits) throws IOException {
    return ranker.search(query, hits);
  }

  @Override
  public List<RankedUnit> fuse(List<List<RankedUnit>> rankings, int hits) throws IOException {
    return ranker.fuse(rankings, hits);
  }

  @Override
  public String snippet(RankedUnit unit) throws IOException {
    String content = ranker.content(unit);
    return snippets.of(Vectors.isVector(content) ? Snippets.prose(index, unit, content) : content);
  }
}
