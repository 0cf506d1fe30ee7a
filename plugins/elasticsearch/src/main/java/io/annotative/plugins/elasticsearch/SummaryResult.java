package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.search.aggregations.AggregationReduceContext;
import org.elasticsearch.search.aggregations.AggregatorReducer;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.xcontent.XContentBuilder;

/** A {@link Summary} between nodes, and in a response. */
final class SummaryResult extends InternalAggregation {
  private final String type;
  private final Summary summary;

  SummaryResult(String type, String name, Map<String, Object> meta, Summary summary) {
    super(name, meta);
    this.type = type;
    this.summary = summary;
  }

  SummaryResult(String type, StreamInput in) throws IOException {
    super(in);
    this.type = type;
    this.summary = Summary.decode(in.readByteArray());
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeByteArray(summary.encode());
  }

  @Override
  public String getWriteableName() {
    return type;
  }

  @Override
  protected AggregatorReducer getLeaderReducer(AggregationReduceContext context, int size) {
    List<Summary> parts = new ArrayList<>();
    return new AggregatorReducer() {
      @Override
      public void accept(InternalAggregation part) {
        parts.add(((SummaryResult) part).summary);
      }

      @Override
      public InternalAggregation get() {
        Summary all = Summary.merge(parts);
        if (context.isFinalReduce()) {
          context.consumeBucketsAndMaybeBreak(all.buckets());
        }
        return new SummaryResult(type, name, metadata, all);
      }
    };
  }

  @Override
  protected boolean mustReduceOnSingleInternalAgg() {
    return true;
  }

  @Override
  public Object getProperty(List<String> path) {
    return path.isEmpty() ? this : summary.number(String.join(".", path));
  }

  @Override
  public XContentBuilder doXContentBody(XContentBuilder out, Params params) throws IOException {
    return out.mapContents(summary.toMap());
  }
}
