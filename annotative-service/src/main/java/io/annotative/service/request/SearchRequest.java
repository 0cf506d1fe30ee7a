package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.index.QueryContext;
import io.annotative.query.Expr;
import io.annotative.rank.Feedback;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A ranked search.
 *
 * @param text the words to look for or, for impacts, a JSON object of weights
 * @param hits how many units to give
 * @param models the models' names; several are fused, on the units of the first
 * @param where what a unit must overlap, or null
 * @param k1 BM25's k1
 * @param b BM25's b
 * @param feedback how each model first expands the query, or null if it does not
 * @param context its deadline and limits, or null for none
 * @param mu the smoothing of query likelihood, or null to score by BM25
 * @param rocchio feedback by Rocchio's formula, or null
 * @param cover how to rank without statistics, or null to use them
 * @param vector the query for models of vectors; if it is empty they embed the text
 * @param collapse the query for each of whose hits only the best unit is given, or null
 * @param citing what is given with each unit
 */
public record SearchRequest(
    String text,
    int hits,
    List<String> models,
    @Nullable Expr where,
    float k1,
    float b,
    @Nullable Feedback feedback,
    @Nullable QueryContext context,
    @Nullable Float mu,
    @Nullable Rocchio rocchio,
    @Nullable CoverSearch cover,
    List<Float> vector,
    @Nullable Expr collapse,
    Citing citing) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public SearchRequest {
    requireNonNull(text);
    models = List.copyOf(models);
    vector = List.copyOf(vector);
    requireNonNull(citing);
    Checks.require(hits >= 1, "hits", "hits must be at least 1");
    Checks.require(!models.isEmpty(), "models", "a search needs a model");
    Checks.require(k1 >= 0 && k1 < Float.POSITIVE_INFINITY, "k1", "k1 must be a number from 0 up");
    Checks.require(b >= 0 && b <= 1, "b", "b must be from 0 to 1");
    Checks.require(
        mu == null || (mu > 0 && mu < Float.POSITIVE_INFINITY),
        "mu",
        "mu must be a number above 0");
    Checks.require(
        feedback == null || rocchio == null, "rocchio", "a search takes one kind of feedback");
    Checks.require(
        cover == null || (models.size() == 1 && mu == null && feedback == null && rocchio == null),
        "cover",
        "ranking by covers takes no second model, no query likelihood and no feedback");
  }

  /** Asks for the ten best units of the default model. */
  public static SearchRequest of(String text) {
    return new SearchRequest(
        text,
        10,
        List.of(RankingModel.DEFAULT_NAME),
        null,
        Ranker.DEFAULT_K1,
        Ranker.DEFAULT_B,
        null,
        null,
        null,
        null,
        null,
        List.of(),
        null,
        Citing.none());
  }

  /** Gives up to this many units. */
  public SearchRequest withHits(int hits) {
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, vector, collapse,
        citing);
  }

  /** Ranks by these models. */
  public SearchRequest withModels(List<String> models) {
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, vector, collapse,
        citing);
  }

  /** Gives only units that overlap a hit of a query. */
  public SearchRequest withWhere(Expr where) {
    return new SearchRequest(
        text,
        hits,
        models,
        requireNonNull(where),
        k1,
        b,
        feedback,
        context,
        mu,
        rocchio,
        cover,
        vector,
        collapse,
        citing);
  }

  /** Sets the parameters of the models that score by BM25. */
  public SearchRequest withBm25(float k1, float b) {
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, vector, collapse,
        citing);
  }

  /** Expands the query by pseudo-relevance feedback. */
  public SearchRequest withFeedback(Feedback feedback) {
    return new SearchRequest(
        text,
        hits,
        models,
        where,
        k1,
        b,
        requireNonNull(feedback),
        context,
        mu,
        rocchio,
        cover,
        vector,
        collapse,
        citing);
  }

  /** Expands the query by Rocchio's formula. */
  public SearchRequest withRocchio(Rocchio rocchio) {
    return new SearchRequest(
        text,
        hits,
        models,
        where,
        k1,
        b,
        feedback,
        context,
        mu,
        requireNonNull(rocchio),
        cover,
        vector,
        collapse,
        citing);
  }

  /** Scores by query likelihood with Dirichlet smoothing, in place of BM25. */
  public SearchRequest withDirichlet(float mu) {
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, vector, collapse,
        citing);
  }

  /** Ranks by short spans, which needs no statistics. */
  public SearchRequest withCover(CoverSearch cover) {
    return new SearchRequest(
        text,
        hits,
        models,
        where,
        k1,
        b,
        feedback,
        context,
        mu,
        rocchio,
        requireNonNull(cover),
        vector,
        collapse,
        citing);
  }

  /** Bounds the work, also that of reading the reply's stream, and lets it be cancelled. */
  public SearchRequest withContext(QueryContext context) {
    return new SearchRequest(
        text,
        hits,
        models,
        where,
        k1,
        b,
        feedback,
        requireNonNull(context),
        mu,
        rocchio,
        cover,
        vector,
        collapse,
        citing);
  }

  /** Gives the models of vectors this query, in place of the text's embedding. */
  public SearchRequest withVector(float[] vector) {
    Checks.require(vector.length > 0, "vector", "a vector needs at least one number");
    List<Float> numbers = IntStream.range(0, vector.length).mapToObj(i -> vector[i]).toList();
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, numbers, collapse,
        citing);
  }

  /** Gives only the best of the units that start in one hit of a query, such as a record. */
  public SearchRequest withCollapse(Expr collapse) {
    return new SearchRequest(
        text,
        hits,
        models,
        where,
        k1,
        b,
        feedback,
        context,
        mu,
        rocchio,
        cover,
        vector,
        requireNonNull(collapse),
        citing);
  }

  /** Says what is given with each unit. */
  public SearchRequest withCiting(Citing citing) {
    return new SearchRequest(
        text, hits, models, where, k1, b, feedback, context, mu, rocchio, cover, vector, collapse,
        citing);
  }
}
