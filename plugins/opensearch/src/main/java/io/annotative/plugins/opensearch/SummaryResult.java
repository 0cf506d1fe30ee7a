package io.annotative.plugins.opensearch;

import io.annotative.plugins.internal.Summary;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.InternalAggregation;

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
  public InternalAggregation reduce(List<InternalAggregation> parts, ReduceContext context) {
    Summary all =
        Summary.merge(parts.stream().map(part -> ((SummaryResult) part).summary).toList());
    if (context.isFinalReduce()) {
      context.consumeBucketsAndMaybeBreak(all.buckets());
    }
    return new SummaryResult(type, name, metadata, all);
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
