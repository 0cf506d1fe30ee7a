package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.FeatureCheck;
import io.annotative.plugins.internal.GclClause;
import io.annotative.plugins.internal.GclField;
import io.annotative.plugins.internal.GclRequest;
import io.annotative.plugins.internal.StopSignal;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.IndicesRequest;
import org.opensearch.action.search.MultiSearchRequest;
import org.opensearch.action.search.MultiSearchResponse;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.builder.SearchSourceBuilder;

/** The {@code gcl} query in a request, and between nodes. */
final class GclQueryBuilder extends AbstractQueryBuilder<GclQueryBuilder> {
  private final GclRequest request;

  /** Null unless this waits for the check of its features. */
  private @Nullable FeatureCheck check;

  private GclQueryBuilder(GclRequest request) {
    this.request = request;
  }

  GclQueryBuilder(StreamInput in) throws IOException {
    super(in);
    this.request = GclClause.decode(in.readString());
  }

  static GclQueryBuilder parse(XContentParser parser) throws IOException {
    try {
      GclClause clause = GclClause.read(parser.map());
      return new GclQueryBuilder(clause.request()).boost(clause.boost()).queryName(clause.name());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[gcl] {}", e, e.getMessage());
    }
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(GclClause.encode(request));
  }

  @Override
  protected void doXContent(XContentBuilder out, Params params) throws IOException {
    out.startObject(GclClause.NAME).mapContents(GclClause.members(request));
    printBoostAndQueryName(out);
    out.endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    GclField field = new Fields(context).get(request.field());
    return field == null
        ? new MatchNoDocsQuery("unmapped field [" + request.field() + "]")
        : request.toQuery(
            field,
            context.getIndexReader(),
            queryName(),
            StopSignal.FROM_READER,
            GclQueryBuilder::warn);
  }

  static void warn(String warning) {
    HeaderWarning.addWarning("{}", warning);
  }

  /** The coordinating node asks the whole index for the features of a strict query. */
  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) {
    if (check != null) {
      GclRequest checked = check.checked();
      return checked == null ? this : new GclQueryBuilder(checked);
    }
    List<GclRequest> probes = request.probes();
    IndicesRequest search =
        probes.isEmpty() || context.convertToShardContext() != null ? null : CurrentSearch.get();
    if (search == null) {
      return this;
    }
    MultiSearchRequest all = new MultiSearchRequest();
    for (GclRequest probe : probes) {
      SearchSourceBuilder first =
          new SearchSourceBuilder()
              .query(new GclQueryBuilder(probe))
              .size(1)
              .fetchSource(false)
              .terminateAfter(1);
      all.add(new SearchRequest(search.indices(), first).indicesOptions(search.indicesOptions()));
    }
    FeatureCheck pending = new FeatureCheck(request);
    context.registerAsyncAction(
        (client, done) ->
            client.multiSearch(
                all,
                ActionListener.wrap(
                    answers -> {
                      pending.finish(i -> mayHaveHit(answers.getResponses()[i]));
                      done.onResponse(null);
                    },
                    done::onFailure)));
    GclQueryBuilder waiting = new GclQueryBuilder(request);
    waiting.check = pending;
    return waiting;
  }

  /** The search itself will meet whatever made a probe fail, and report it. */
  private static boolean mayHaveHit(MultiSearchResponse.Item answer) {
    SearchResponse response = answer.getResponse();
    return response == null
        || response.getFailedShards() > 0
        || response.getHits().getHits().length > 0;
  }

  @Override
  public String getWriteableName() {
    return GclClause.NAME;
  }

  @Override
  protected boolean doEquals(GclQueryBuilder other) {
    return request.equals(other.request) && Objects.equals(check, other.check);
  }

  @Override
  protected int doHashCode() {
    return request.hashCode();
  }
}
