package io.annotative.service.internal.write;

import io.annotative.experiments.Analysis;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.internal.QueryWarnings;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.request.ModelRequest;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the model that a request means. */
public final class ModelChoice {
  private static final String VECTOR = ":vector:";

  private ModelChoice() {}

  /**
   * Returns the stored model if the request has only a name, and else the one that it describes.
   */
  public static RankingModel resolve(ModelRequest request, IndexView view, WarningLog log)
      throws IOException {
    RankingModel described = describe(request);
    List<Expr> queries =
        Stream.of(request.unit(), request.content(), request.id())
            .filter(Objects::nonNull)
            .toList();
    QueryWarnings.check(view, queries, log);
    if (queries.isEmpty() && request.analysis() == null && !request.impacts()) {
      return RankingModel.read(view, request.name(), Analysis::named).orElse(described);
    }
    return request.impacts() && request.content() == null && view.hasFeature(VECTOR)
        ? described.withContent(Expr.feature(VECTOR))
        : described;
  }

  private static RankingModel describe(ModelRequest request) {
    Analysis words =
        Objects.requireNonNullElseGet(
            request.analysis(), request.impacts() ? Analysis::whitespace : Analysis::english);
    RankingModel model =
        request.impacts() ? RankingModel.impacts(words.withVectors()) : RankingModel.bm25(words);
    model = request.unit() == null ? model : model.withUnit(request.unit());
    model = request.content() == null ? model : model.withContent(request.content());
    model = request.id() == null ? model : model.withId(request.id());
    return model.withName(request.name());
  }
}
