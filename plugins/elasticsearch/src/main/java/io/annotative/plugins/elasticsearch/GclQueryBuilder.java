package io.annotative.plugins.elasticsearch;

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
import org.elasticsearch.TransportVersion;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.IndicesRequest;
import org.elasticsearch.action.ResolvedIndices;
import org.elasticsearch.action.search.MultiSearchRequest;
import org.elasticsearch.action.search.MultiSearchResponse;
import org.elasticsearch.action.search.SearchRequest;
import org.elasticsearch.action.search.SearchResponse;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** The {@code gcl} query in a request, and between nodes. */
final class GclQueryBuilder extends MajorQueryBuilder<GclQueryBuilder> {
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
    boostAndQueryNameToXContent(out);
    out.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    GclField field = Fields.of(context, (leaf, doc) -> null).get(request.field());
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
    ResolvedIndices resolved = probes.isEmpty() ? null : context.getResolvedIndices();
    IndicesRequest search =
        resolved == null || !resolved.getRemoteClusterIndices().isEmpty()
            ? null
            : resolved.getLocalIndices();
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
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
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
