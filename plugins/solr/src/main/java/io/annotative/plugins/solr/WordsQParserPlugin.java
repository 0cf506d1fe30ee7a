package io.annotative.plugins.solr;

import static java.util.Objects.requireNonNull;

import io.annotative.plugins.internal.WordQueries;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.query.FilterQuery;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.ExtendedDismaxQParser;
import org.apache.solr.search.LuceneQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * One of Solr's own parsers, named by {@code parser}, whose patterns stand for words and never for
 * features. Solr makes fuzzy queries, and all those of some parsers, without asking a field's type.
 */
public final class WordsQParserPlugin extends QParserPlugin {
  private static final List<String> PARSERS =
      List.of("lucene", "edismax", "simple", "complexphrase", "surround");

  private String parser = DEFAULT_QTYPE;

  /** Makes the plugin. */
  public WordsQParserPlugin() {}

  @Override
  public void init(NamedList<?> args) {
    Object given = args.get("parser");
    parser = given == null ? DEFAULT_QTYPE : given.toString();
    if (!PARSERS.contains(parser)) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          "[parser] is one of " + PARSERS + ", not [" + parser + "]");
    }
  }

  /** The two that have queries within queries are extended, to keep Solr's guard on their depth. */
  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    Queries queries = new Queries(request);
    return switch (parser) {
      case "lucene" ->
          new LuceneQParser(text, local, params, request) {
            @Override
            public @Nullable Query parse() throws SyntaxError {
              Query parsed = super.parse();
              return parsed == null ? null : queries.mend(parsed);
            }
          };
      case "edismax" ->
          new ExtendedDismaxQParser(text, local, params, request) {
            @Override
            public @Nullable Query parse() throws SyntaxError {
              Query parsed = super.parse();
              return parsed == null ? null : queries.mend(parsed);
            }
          };
      default -> {
        QParserPlugin own = requireNonNull(standardPlugins.get(parser));
        yield new Wrapper(own.createParser(text, local, params, request), queries);
      }
    };
  }

  private final class Wrapper extends QParser {
    private final QParser in;
    private final Queries queries;

    Wrapper(QParser in, Queries queries) {
      super(in.getString(), in.getLocalParams(), in.getParams(), in.getReq());
      this.in = in;
      this.queries = queries;
    }

    /** The queries of {@code complexphrase} and {@code surround} do not show their patterns. */
    @Override
    public @Nullable Query parse() throws SyntaxError {
      in.setFlags(getFlags());
      Query parsed = in.parse();
      if (parsed == null) {
        return null;
      }
      return parser.equals("simple") ? queries.mend(parsed) : queries.whole(parsed);
    }

    @Override
    public Query getHighlightQuery() throws SyntaxError {
      return in.getHighlightQuery();
    }

    @Override
    public String[] getDefaultHighlightFields() {
      return in.getDefaultHighlightFields();
    }
  }

  private static final class Queries extends WordQueries {
    Queries(SolrQueryRequest request) {
      super(AnnotatedFieldType.view(request.getSchema()));
    }

    /** A filter takes its documents from the searcher, whatever segment it is given. */
    @Override
    public Query whole(Query query) {
      return query instanceof FilterQuery filter
          ? new FilterQuery(mend(filter.getQuery()))
          : super.whole(query);
    }
  }
}
