package io.annotative.service.internal.read;

import io.annotative.experiments.Analysis;
import io.annotative.experiments.internal.text.Vectors;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.query.Expr;
import io.annotative.rank.CoverRanker;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.Ranker;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import io.annotative.service.internal.QueryWarnings;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.request.CoverSearch;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches an index by one model, or by several whose rankings are fused. */
public final class ModelSearch {
  /** How deep each ranking is read for fusion, unless more hits than that are wanted. */
  private static final int FUSION_DEPTH = 1000;

  /** Where a unit that is ranked by a vector is likely to have its text. */
  private static final Expr PROSE = Expr.parse(":contents: OR :content: OR :text:");

  private final IndexView index;
  private final SearchRequest request;

  public ModelSearch(IndexView index, SearchRequest request) {
    this.index = index;
    this.request = request;
  }

  /** Returns a stored model, and warns if it leaves out the latest text. */
  public static RankingModel model(IndexView index, String name, WarningLog log)
      throws IOException {
    RankingModel model = RankingModel.read(index, name, Analysis::named).orElse(null);
    if (model == null) {
      throw noModel(name);
    }
    if (model.isBehind(index)) {
      log.add(
          Warning.Kind.MODEL_BEHIND,
          name,
          "text added or changed since the statistics is left out");
    }
    return model;
  }

  /** Ranks the units. Their texts are read as they are asked for. */
  public RowSupply<SearchHit> run(WarningLog log) throws IOException {
    Expr where = request.where();
    QueryWarnings.check(index, where == null ? List.of() : List.of(where), log);
    CoverSearch cover = request.cover();
    if (cover != null) {
      return byCovers(cover, log);
    }
    List<RankingModel> models = new ArrayList<>();
    for (String name : request.models()) {
      models.add(model(index, name, log));
    }
    RankingModel model = models.get(0);
    Ranker first = ranker(model, where);
    Map<String, Float> query = model.extractor().extract(request.text());
    Iterator<RankedUnit> best =
        (models.size() == 1 ? rank(first, query, request.hits()) : fuse(models, first, query))
            .iterator();
    Snippets snippets = new Snippets(model.extractor(), query);
    return () -> {
      if (!best.hasNext()) {
        return null;
      }
      RankedUnit unit = best.next();
      String text = index.translate(unit.start(), unit.end());
      return new SearchHit(unit, text, snippets.of(prose(unit, first.content(unit))));
    };
  }

  private RowSupply<SearchHit> byCovers(CoverSearch cover, WarningLog log) throws IOException {
    Expr query = cover.query();
    Expr where = request.where();
    QueryWarnings.check(
        index,
        Stream.of(query, cover.unit(), cover.content(), cover.id())
            .filter(Objects::nonNull)
            .toList(),
        log);
    RankingModel model = unitsOf(cover);
    CoverRanker all = new CoverRanker(index, model).withCutoff(cover.cutoff());
    CoverRanker ranker = where == null ? all : all.where(where);
    Iterator<RankedUnit> best =
        (query == null
                ? ranker.search(request.text(), request.hits())
                : ranker.search(query, request.hits()))
            .iterator();
    Snippets snippets = new Snippets(model.extractor(), model.extractor().extract(request.text()));
    return () -> {
      if (!best.hasNext()) {
        return null;
      }
      RankedUnit unit = best.next();
      String text = index.translate(unit.start(), unit.end());
      String content = ranker.content(unit);
      return new SearchHit(unit, text, snippets.of(content.isEmpty() ? text : content));
    };
  }

  /** Returns a model that says what is ranked. Its statistics, if it has any, are not read. */
  private RankingModel unitsOf(CoverSearch cover) throws IOException {
    String name = request.models().get(0);
    RankingModel stored = RankingModel.read(index, name, Analysis::named).orElse(null);
    if (stored == null && !name.equals(RankingModel.DEFAULT_NAME)) {
      throw noModel(name);
    }
    Expr unit = cover.unit();
    Expr content = cover.content();
    Expr id = cover.id();
    if (stored != null && unit == null && content == null && id == null) {
      return stored;
    }
    RankingModel model =
        RankingModel.bm25(stored == null ? Analysis.english() : stored.extractor());
    model = unit == null ? model : model.withUnit(unit);
    model = content == null ? model : model.withContent(content);
    return id == null ? model : model.withId(id);
  }

  private static ServiceException noModel(String name) {
    return new ServiceException(
        Failure.Kind.NO_MODEL, name, "the index has no ranking statistics named \"" + name + "\"");
  }

  private List<RankedUnit> fuse(List<RankingModel> models, Ranker first, Map<String, Float> query)
      throws IOException {
    int depth = Math.max(request.hits(), FUSION_DEPTH);
    Expr where = request.where();
    Expr units = Expr.feature(new ModelFeatures(models.get(0).name()).unit());
    List<List<RankedUnit>> rankings = new ArrayList<>(List.of(rank(first, query, depth)));
    for (RankingModel other : models.subList(1, models.size())) {
      Ranker ranker = ranker(other, where == null ? null : units.overlapping(where));
      rankings.add(rank(ranker, other.extractor().extract(request.text()), depth));
    }
    return first.fuse(rankings, request.hits());
  }

  private Ranker ranker(RankingModel model, @Nullable Expr filter) throws IOException {
    Ranker ranker = new Ranker(index, model);
    Float mu = request.mu();
    if (!model.hasImpacts()) {
      ranker = mu == null ? ranker.withBm25(request.k1(), request.b()) : ranker.withDirichlet(mu);
    } else if (mu != null && request.models().size() == 1) {
      throw CollectionSearch.noLikelihood();
    }
    return filter == null ? ranker : ranker.where(filter);
  }

  private List<RankedUnit> rank(Ranker ranker, Map<String, Float> query, int hits)
      throws IOException {
    Rocchio rocchio = request.rocchio();
    if (rocchio != null) {
      return ranker.search(ranker.expand(query, rocchio), hits);
    }
    Feedback feedback = request.feedback();
    return ranker.search(feedback == null ? query : ranker.expand(query, feedback), hits);
  }

  private String prose(RankedUnit unit, String content) throws IOException {
    if (!Vectors.isVector(content)) {
      return content;
    }
    Hits text = index.hits(PROSE, unit.start(), unit.end());
    String prose = text.next() ? index.translate(text.start(), text.end()) : "";
    return prose.isBlank() ? content : prose;
  }
}
