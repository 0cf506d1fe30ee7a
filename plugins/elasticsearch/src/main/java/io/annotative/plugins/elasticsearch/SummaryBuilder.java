package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.SummaryPlan;
import io.annotative.plugins.internal.SummaryRequest;
import java.io.IOException;
import java.util.Map;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.aggregations.AbstractAggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.xcontent.ContextParser;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** A {@code gcl_terms} or {@code gcl_stats} aggregation in a request, and between nodes. */
final class SummaryBuilder extends AbstractAggregationBuilder<SummaryBuilder> {
  private final SummaryRequest request;

  private SummaryBuilder(String name, SummaryRequest request) {
    super(name);
    this.request = request;
  }

  private SummaryBuilder(String type, StreamInput in) throws IOException {
    super(in);
    this.request = SummaryRequest.decode(type, in.readString());
  }

  private SummaryBuilder(
      SummaryBuilder other, AggregatorFactories.Builder inner, Map<String, Object> meta) {
    super(other, inner, meta);
    this.request = other.request;
  }

  /** Returns what registers the aggregation of a type. */
  static SearchPlugin.AggregationSpec spec(String type) {
    ContextParser<String, SummaryBuilder> parser = (in, name) -> parse(type, name, in);
    return new SearchPlugin.AggregationSpec(type, in -> new SummaryBuilder(type, in), parser)
        .addResultReader(in -> new SummaryResult(type, in));
  }

  private static SummaryBuilder parse(String type, String name, XContentParser parser)
      throws IOException {
    try {
      return new SummaryBuilder(name, SummaryRequest.read(type, parser.map()));
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[{}] {}", e, type, e.getMessage());
    }
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(request.encode());
  }

  @Override
  protected XContentBuilder internalXContent(XContentBuilder out, Params params)
      throws IOException {
    return out.map(request.members());
  }

  @Override
  protected AggregatorFactory doBuild(
      AggregationContext shard, AggregatorFactory parent, AggregatorFactories.Builder inner)
      throws IOException {
    if (inner.count() > 0) {
      throw new IllegalArgumentException("[" + getType() + "] takes no sub-aggregations");
    }
    SummaryPlan plan =
        SummaryPlan.of(request, Fields.of(shard), shard.searcher(), GclQueryBuilder::warn);
    return new AggregatorFactory(name, shard, parent, inner, metadata) {
      @Override
      protected Aggregator createInternal(
          Aggregator around, CardinalityUpperBound buckets, Map<String, Object> meta)
          throws IOException {
        return new SummaryAggregator(name, shard, around, meta, request, plan);
      }
    };
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder inner, Map<String, Object> meta) {
    return new SummaryBuilder(this, inner, meta);
  }

  @Override
  public BucketCardinality bucketCardinality() {
    return BucketCardinality.NONE;
  }

  @Override
  public String getType() {
    return request.type();
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SummaryBuilder that
        && super.equals(that)
        && request.equals(that.request);
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + request.hashCode();
  }
}
