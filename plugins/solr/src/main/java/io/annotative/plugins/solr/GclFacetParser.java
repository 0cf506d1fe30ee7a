package io.annotative.plugins.solr;

import static java.util.Objects.requireNonNull;

import io.annotative.plugins.internal.SummaryPlan;
import io.annotative.plugins.internal.SummaryRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.solr.common.SolrException;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;

/**
 * Parses an aggregation of the JSON Facet API. It is <code>gcl_terms(FIELD, QUERY, SIZE, BY,
 * SHARD_SIZE)</code> or <code>gcl_stats(FIELD, QUERY)</code>.
 */
public abstract sealed class GclFacetParser extends ValueSourceParser {
  private final String type;

  private GclFacetParser(String type) {
    this.type = type;
  }

  /** Counts hits by key. */
  public static final class Terms extends GclFacetParser {
    /** Makes the parser. */
    public Terms() {
      super(SummaryRequest.TERMS);
    }
  }

  /** Gives statistics of the hits' values. */
  public static final class Stats extends GclFacetParser {
    /** Makes the parser. */
    public Stats() {
      super(SummaryRequest.STATS);
    }
  }

  @Override
  public ValueSource parse(FunctionQParser parser) throws SyntaxError {
    Map<String, String> arguments = new HashMap<>();
    for (int i = 0; i < SummaryRequest.KEYS.size() && parser.hasMoreArguments(); i++) {
      String argument = parser.parseArg();
      if (argument != null && !argument.isEmpty()) {
        arguments.put(SummaryRequest.KEYS.get(i), argument);
      }
    }
    try {
      SummaryRequest request = SummaryRequest.read(type, arguments);
      SolrIndexSearcher searcher = parser.getReq().getSearcher();
      return new SummaryFacet(
          request,
          requireNonNull(SummaryPlan.of(request, new Fields(searcher), searcher, Warnings::add)));
    } catch (IllegalArgumentException e) {
      throw new SyntaxError(type + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
    }
  }
}
