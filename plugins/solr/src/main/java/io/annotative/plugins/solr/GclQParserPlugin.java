package io.annotative.plugins.solr;

import io.annotative.plugins.internal.GclRequest;
import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;

/** Parses <code>{!gcl f=FIELD score=SCORING}QUERY</code>. */
public final class GclQParserPlugin extends QParserPlugin {
  private static final String SCORE = "score";

  /** Makes the plugin. */
  public GclQParserPlugin() {}

  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    return new GclParser(text, local, params, request);
  }

  private static final class GclParser extends QParser {
    GclParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      super(text, local, params, request);
    }

    @Override
    public Query parse() throws SyntaxError {
      SolrParams local = localParams == null ? new ModifiableSolrParams() : localParams;
      try {
        String name = local.get(QueryParsing.F, getParam(CommonParams.DF));
        GclRequest request =
            GclRequest.of(name, qstr, GclRequest.scoring(SCORE, local.get(SCORE)), 0);
        SchemaField field = req.getSchema().getField(request.field());
        if (!AnnotatedFieldType.hasPositions(field)) {
          throw request.lacksPositions();
        }
        boolean json = AnnotatedFieldType.isJson(field);
        Analyzer analyzer = json ? null : field.getType().getQueryAnalyzer();
        return request.toQuery(
            field.getName(), analyzer, req.getSearcher().getRawReader(), new SolrStopSignal());
      } catch (IllegalArgumentException e) {
        throw new SyntaxError("gcl: " + e.getMessage(), e);
      } catch (IOException e) {
        throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
      }
    }
  }
}
