package io.annotative.service.internal.read;

import io.annotative.bridge.LuceneField;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.rank.Feedback;
import io.annotative.rank.RankedUnit;
import io.annotative.rank.RankingModel;
import io.annotative.rank.Rocchio;
import io.annotative.service.request.Citing;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.ServiceException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Searches a test collection's Lucene index. Its hits get the addresses of a field. */
public final class CollectionSearch {
  private CollectionSearch() {}

  static ServiceException noLikelihood() {
    return new ServiceException(
        Failure.Kind.INVALID_REQUEST,
        "mu",
        "query likelihood needs counts of terms, and this model has impacts");
  }

  public static RowSupply<SearchHit> run(LuceneSearcher shared, SearchRequest request)
      throws IOException {
    if (!request.models().equals(List.of(RankingModel.DEFAULT_NAME))) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST, "models", "this collection's index has one model");
    }
    if (request.where() != null) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "where",
          "where needs annotations, and this collection's index has none");
    }
    if (request.cover() != null) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "cover",
          "ranking by covers needs annotations, and this collection's index has none");
    }
    if (!request.vector().isEmpty()
        || request.collapse() != null
        || !request.citing().withSource(false).equals(Citing.none())) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          "",
          "vectors, collapsing, selections and context need annotations, and this collection's index has none");
    }
    LuceneSearcher searcher = shared.fork();
    if (request.context() != null) {
      searcher.setContext(request.context());
    }
    Float mu = request.mu();
    if (mu != null) {
      if (searcher.hasImpacts()) {
        throw noLikelihood();
      }
      searcher.setDirichlet(mu);
    } else if (!searcher.hasImpacts()) {
      searcher.setBm25(request.k1(), request.b());
    }
    Map<String, Float> query = searcher.analysis().extract(request.text());
    Snippets snippets = new Snippets(searcher.analysis(), query);
    Feedback feedback = request.feedback();
    Rocchio rocchio = request.rocchio();
    query = feedback == null ? query : searcher.expand(query, feedback);
    query = rocchio == null ? query : searcher.expand(query, rocchio);
    Iterator<LuceneSearcher.Ranked> best = searcher.rank(query, request.hits()).iterator();
    return () -> {
      if (!best.hasNext()) {
        return null;
      }
      LuceneSearcher.Ranked hit = best.next();
      long start = hit.doc() * LuceneField.ADDRESSES_PER_DOCUMENT;
      long end = start + LuceneField.ADDRESSES_PER_DOCUMENT - 1;
      RankedUnit unit = new RankedUnit(hit.result().id(), hit.result().score(), start, end);
      String contents = searcher.contents(hit.doc());
      return new SearchHit(unit, contents, snippets.of(contents), contents, "", "", "", List.of());
    };
  }
}
