package io.annotative.service.internal.read;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.experiments.Analysis;
import io.annotative.index.Citations;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.rank.CoverRanker;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.RankingModel;
import io.annotative.rank.VectorModel;
import io.annotative.service.internal.QueryWarnings;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.request.Citing;
import io.annotative.service.request.CoverSearch;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Searches an index by one model, or by several whose rankings are fused. */
public final class ModelSearch {
  /** How deep each ranking is read for fusion, unless more hits than that are wanted. */
  private static final int FUSION_DEPTH = 1000;

  private final OpenCommit commit;
  private final IndexView index;
  private final SearchRequest request;

  public ModelSearch(OpenCommit commit, SearchRequest request) throws IOException {
    this.commit = commit;
    this.index = commit.view();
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

  /** A ranking that can be read to any depth, with the snippets of its units. */
  private record Ranking(Depth depth, Snippet snippet) {}

  private interface Depth {
    List<RankedUnit> best(int hits) throws IOException;
  }

  private interface Snippet {
    String of(RankedUnit unit) throws IOException;
  }

  /** Ranks the units. Their texts are read as they are asked for. */
  public RowSupply<SearchHit> run(WarningLog log) throws IOException {
    Citing citing = request.citing();
    List<Expr> queries = new ArrayList<>(citing.selections());
    Stream.of(request.where(), request.collapse(), citing.around())
        .filter(Objects::nonNull)
        .forEach(queries::add);
    QueryWarnings.check(index, queries, log);
    List<String> vectors = VectorModel.names(index);
    CoverSearch cover = request.cover();
    if (!request.vector().isEmpty()
        && (cover != null || request.models().stream().noneMatch(vectors::contains))) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "",
          "the search has a vector, and the index has no vectors named "
              + String.join(" or ", request.models()));
    }
    Ranking ranking = cover != null ? byCovers(cover, log) : byModels(vectors, log);
    Iterator<RankedUnit> best = collapsed(ranking.depth()).iterator();
    Citations citations = new Citations(index, citing.selections());
    return () -> {
      if (!best.hasNext()) {
        return null;
      }
      RankedUnit unit = best.next();
      Annotation span = new Annotation(unit.start(), unit.end());
      String text = index.translate(unit.start(), unit.end());
      List<String> context = citations.context(span, citing.around(), citing.reach());
      return new SearchHit(
          unit,
          text,
          ranking.snippet().of(unit),
          citations.quote(span, text),
          citing.source() ? commit.sources().of(citations.recordOf(span)) : "",
          context.get(0),
          context.get(1),
          citations.selected(span));
    };
  }

  private Ranking byModels(List<String> vectors, WarningLog log) throws IOException {
    Expr where = request.where();
    List<Leg> legs = new ArrayList<>();
    for (String name : request.models()) {
      Expr filter =
          where == null || legs.isEmpty() ? where : legs.get(0).units().overlapping(where);
      legs.add(
          vectors.contains(name)
              ? new VectorLeg(index, name, request, filter, log)
              : new TermLeg(index, model(index, name, log), request, filter));
    }
    Leg first = legs.get(0);
    if (where != null) {
      checkOverlap(first.units(), where, log);
    }
    return new Ranking(legs.size() == 1 ? first::best : hits -> fuse(legs, hits), first::snippet);
  }

  private static List<RankedUnit> fuse(List<Leg> legs, int hits) throws IOException {
    List<List<RankedUnit>> rankings = new ArrayList<>();
    for (Leg leg : legs) {
      rankings.add(leg.best(Math.max(hits, FUSION_DEPTH)));
    }
    return legs.get(0).fuse(rankings, hits);
  }

  /** A record's year, say, lies outside its passages, and so no passage would pass. */
  private void checkOverlap(Expr units, Expr where, WarningLog log) throws IOException {
    Expr records = Expr.feature(":").containing(where);
    if (!index.hits(units.overlapping(where)).next()
        && index.hits(units.overlapping(records)).next()) {
      log.add(
          Warning.Kind.FILTER_OUTSIDE_UNITS,
          where.toString(),
          "every hit of the filter lies outside the units that are ranked; for the units of the records that hold one, filter by "
              + records);
    }
  }

  /** Reads the ranking deeper and deeper, until it has enough units from different hits. */
  private List<RankedUnit> collapsed(Depth ranking) throws IOException {
    Expr collapse = request.collapse();
    if (collapse == null) {
      return ranking.best(request.hits());
    }
    Hopper groups = Citations.groups(index, collapse);
    for (long depth = 4L * request.hits(); ; depth *= 4) {
      List<RankedUnit> units = ranking.best((int) Math.min(depth, Integer.MAX_VALUE));
      List<RankedUnit> kept = new ArrayList<>();
      Set<Long> seen = new HashSet<>();
      for (RankedUnit unit : units) {
        Annotation group = groups.rho(unit.start());
        if (kept.size() < request.hits()
            && (group.start() > unit.end() || seen.add(group.start()))) {
          kept.add(unit);
        }
      }
      if (kept.size() == request.hits() || units.size() < depth) {
        return kept;
      }
    }
  }

  private Ranking byCovers(CoverSearch cover, WarningLog log) throws IOException {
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
    Snippets snippets = new Snippets(model.extractor(), model.extractor().extract(request.text()));
    return new Ranking(
        hits -> query == null ? ranker.search(request.text(), hits) : ranker.search(query, hits),
        unit -> {
          String content = ranker.content(unit);
          return snippets.of(
              content.isEmpty() ? index.translate(unit.start(), unit.end()) : content);
        });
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
}
