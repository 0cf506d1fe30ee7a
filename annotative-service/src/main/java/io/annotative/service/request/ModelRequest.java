package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.experiments.Analysis;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.result.Failure;
import io.annotative.service.result.ServiceException;
import org.jspecify.annotations.Nullable;

/**
 * Adds the statistics that a search ranks by. A request with only a name brings the model of that
 * name up to date or, if there is none, makes it with the defaults.
 *
 * @param name the model's name
 * @param unit what is ranked, or null for records
 * @param content the parts of a unit that are read, or null for all; for impacts, null is {@code
 *     :vector:} if the index has that
 * @param id what names a unit, or null for its first address
 * @param analysis how terms are found, or null for English; for impacts, null splits at white space
 * @param impacts whether scores are dot products rather than BM25
 */
public record ModelRequest(
    String name,
    @Nullable Expr unit,
    @Nullable Expr content,
    @Nullable Expr id,
    @Nullable Analysis analysis,
    boolean impacts) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public ModelRequest {
    try {
      RankingModel.bm25(Analysis.whitespace()).withName(name);
    } catch (IllegalArgumentException e) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST, "name", String.valueOf(e.getMessage()));
    }
  }

  /** Returns the request for the model that a search uses by default. */
  public static ModelRequest standard() {
    return new ModelRequest(RankingModel.DEFAULT_NAME, null, null, null, null, false);
  }

  /** Names the model. */
  public ModelRequest withName(String name) {
    return new ModelRequest(name, unit, content, id, analysis, impacts);
  }

  /** Ranks the hits of a query. */
  public ModelRequest withUnit(Expr unit) {
    return new ModelRequest(name, requireNonNull(unit), content, id, analysis, impacts);
  }

  /** Reads only the hits of a query inside each unit. */
  public ModelRequest withContent(Expr content) {
    return new ModelRequest(name, unit, requireNonNull(content), id, analysis, impacts);
  }

  /** Takes each unit's id from the first hit of a query. */
  public ModelRequest withId(Expr id) {
    return new ModelRequest(name, unit, content, requireNonNull(id), analysis, impacts);
  }

  /** Finds the terms in this way, such as {@code Analysis.language("de")}. */
  public ModelRequest withAnalysis(Analysis analysis) {
    return new ModelRequest(name, unit, content, id, requireNonNull(analysis), impacts);
  }

  /** Whether to score by dot product. The content is then a JSON object of weights, or tokens. */
  public ModelRequest withImpacts(boolean impacts) {
    return new ModelRequest(name, unit, content, id, analysis, impacts);
  }
}
