package io.annotative.plugins.solr;

import io.annotative.plugins.internal.GclQuery;
import io.annotative.plugins.internal.GclRequest;
import io.annotative.plugins.internal.HitReport;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.response.transform.TransformerFactory;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SyntaxError;

/** Returns hits with each document: {@code fl=id,hits:[gcl limit=10 q=$other]}. */
public final class GclTransformerFactory extends TransformerFactory {
  private static final String LIMIT = "limit";
  private static final int DEFAULT_HITS = 10;

  /** Makes the factory. */
  public GclTransformerFactory() {}

  @Override
  public DocTransformer create(String name, SolrParams params, SolrQueryRequest request) {
    try {
      int limit = GclRequest.maxHits(LIMIT, params.get(LIMIT), DEFAULT_HITS);
      String text = params.get(CommonParams.Q);
      QParser parser =
          text != null
              ? QParser.getParser(text, request)
              : QParser.getParser(
                  request.getParams().get(CommonParams.Q, ""),
                  request.getParams().get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE),
                  request);
      Query query = parser.getQuery();
      List<GclQuery> found = query == null ? List.of() : GclQuery.within(query);
      return new HitsTransformer(name, found.stream().map(q -> q.withMaxHits(limit)).toList());
    } catch (SyntaxError | IllegalArgumentException e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, "[gcl]: " + e.getMessage(), e);
    }
  }

  private static final class HitsTransformer extends DocTransformer {
    private final String name;
    private final List<GclQuery> queries;

    HitsTransformer(String name, List<GclQuery> queries) {
      this.name = name;
      this.queries = queries;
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
      List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      document.setField(
          name, HitReport.of(queries, leaf, doc - leaf.docBase, new Fields(searcher)));
    }
  }
}
