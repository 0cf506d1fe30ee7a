package io.annotative.plugins.solr;

import io.annotative.Annotation;
import io.annotative.plugins.shared.GclQuery;
import io.annotative.plugins.shared.GclRequest;
import io.annotative.plugins.shared.HitReport;
import io.annotative.plugins.shared.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.response.transform.TransformerFactory;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SyntaxError;

/** Returns hits with each document: {@code fl=id,hits:[gcl hits=10 q=$other]}. */
public final class GclHitsFactory extends TransformerFactory {
  private static final int DEFAULT_HITS = 10;

  /** Makes the factory. */
  public GclHitsFactory() {}

  @Override
  public DocTransformer create(String name, SolrParams params, SolrQueryRequest request) {
    try {
      int limit = GclRequest.checkHits(params.getInt("hits", DEFAULT_HITS));
      String text = params.get(CommonParams.Q);
      QParser parser =
          text != null
              ? QParser.getParser(text, request)
              : QParser.getParser(
                  request.getParams().get(CommonParams.Q, ""),
                  request.getParams().get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE),
                  request);
      Query query = parser.getQuery();
      return new HitsTransformer(name, query == null ? List.of() : GclQuery.within(query), limit);
    } catch (SyntaxError | IllegalArgumentException e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, "[gcl]: " + e.getMessage(), e);
    }
  }

  private static final class HitsTransformer extends DocTransformer {
    private final String name;
    private final List<GclQuery> queries;
    private final int limit;

    HitsTransformer(String name, List<GclQuery> queries, int limit) {
      this.name = name;
      this.queries = queries;
      this.limit = limit;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean needsSolrIndexSearcher() {
      return true;
    }

    @Override
    @SuppressWarnings("deprecation") // Solr 9 still makes every transformer implement it.
    public void transform(SolrDocument document, int doc) throws IOException {
      SolrIndexSearcher searcher = context.getSearcher();
      List<Map<String, Object>> reports = new ArrayList<>();
      for (GclQuery query : queries) {
        String field = query.field();
        List<Annotation> hits = query.firstHits(searcher.getIndexReader(), doc, limit);
        if (!hits.isEmpty()) {
          SchemaField schema = searcher.getSchema().getField(field);
          boolean json = schema.getType() instanceof AnnotatedFieldType own && own.isJson();
          List<?> values =
              Stream.of(searcher.getDocFetcher().doc(doc, Set.of(field)).getValues(field))
                  .map(stored -> json ? Json.readObject(stored) : stored)
                  .toList();
          reports.addAll(
              HitReport.of(field, hits, values, json, schema.getType().getIndexAnalyzer()));
        }
      }
      document.setField(name, reports);
    }
  }
}
