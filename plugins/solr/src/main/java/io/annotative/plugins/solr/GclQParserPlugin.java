package io.annotative.plugins.solr;

import static java.util.Objects.requireNonNull;

import io.annotative.plugins.internal.FeatureCheck;
import io.annotative.plugins.internal.GclField;
import io.annotative.plugins.internal.GclRequest;
import io.annotative.plugins.internal.Parameters;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;

/** Parses <code>{!gcl f=FIELD score=SCORING context=UNIT name=NAME strict=true}QUERY</code>. */
public final class GclQParserPlugin extends QParserPlugin {
  private static final String SCORE = "score";
  private static final String STRICT = "strict";

  /** The parameters that say which index a request is for. */
  private static final List<String> INDEX =
      List.of("collection", ShardParams.SHARDS, CommonParams.DISTRIB);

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
            GclRequest.of(name, qstr, GclRequest.scoring(SCORE, local.get(SCORE)), 0)
                .withContext(local.get("context"));
        GclField field = new Fields(req.getSearcher()).get(request.field());
        if (Parameters.flag(STRICT, local.get(STRICT))) {
          request =
              checked(
                  request.with(GclRequest.Strictness.STRICT), local.get(QueryParsing.TYPE, "gcl"));
        }
        return request.toQuery(
            field,
            req.getSearcher().getRawReader(),
            local.get("name"),
            new SolrStopSignal(),
            Warnings::add);
      } catch (IllegalArgumentException e) {
        throw new SyntaxError("gcl: " + e.getMessage(), e);
      } catch (IOException e) {
        throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
      }
    }

    /** Asks the whole collection for the features, unless the node that sent this has. */
    private GclRequest checked(GclRequest strict, String parser) throws IOException {
      List<GclRequest> probes = strict.probes();
      boolean[] found = new boolean[probes.size()];
      for (int i = 0; i < found.length; i++) {
        found[i] =
            req.getParams().getBool(ShardParams.IS_SHARD, false) || hasHit(probes.get(i), parser);
      }
      FeatureCheck check = new FeatureCheck(strict);
      check.finish(i -> found[i]);
      return requireNonNull(check.checked());
    }

    private boolean hasHit(GclRequest probe, String parser) throws IOException {
      ModifiableSolrParams search = new ModifiableSolrParams();
      INDEX.forEach(name -> search.setNonNull(name, req.getParams().get(name)));
      search.set(CommonParams.Q, "{!" + parser + " f=$field v=$operand}");
      search.set(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE);
      search.set("field", probe.field()).set("operand", probe.query()).set(CommonParams.ROWS, 0);
      try {
        return new EmbeddedSolrServer(req.getCore()).query(search).getResults().getNumFound() > 0;
      } catch (SolrServerException e) {
        throw new IOException(e);
      }
    }
  }
}
