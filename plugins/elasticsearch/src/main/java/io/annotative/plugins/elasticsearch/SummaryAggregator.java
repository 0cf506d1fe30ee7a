package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.StopSignal;
import io.annotative.plugins.internal.SummaryCollector;
import io.annotative.plugins.internal.SummaryPlan;
import io.annotative.plugins.internal.SummaryRequest;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.metrics.MetricsAggregator;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.jspecify.annotations.Nullable;

/** Hands the documents of each bucket to a {@link SummaryCollector}. */
final class SummaryAggregator extends MetricsAggregator {
  private final SummaryRequest request;

  /** Null if the field is not mapped. */
  private final @Nullable SummaryCollector collector;

  SummaryAggregator(
      String name,
      AggregationContext context,
      Aggregator parent,
      Map<String, Object> meta,
      SummaryRequest request,
      @Nullable SummaryPlan plan)
      throws IOException {
    super(name, context, parent, meta);
    this.request = request;
    this.collector =
        plan == null
            ? null
            : new SummaryCollector(
                plan, StopSignal.FROM_READER, this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      AggregationExecutionContext execution, LeafBucketCollector inner) {
    SummaryCollector into = collector;
    if (into == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR;
    }
    LeafReaderContext leaf = execution.getLeafReaderContext();
    return new LeafBucketCollector() {
      @Override
      public void collect(int doc, long bucket) throws IOException {
        into.collect(leaf, doc, bucket);
      }
    };
  }

  @Override
  public InternalAggregation buildAggregation(long bucket) throws IOException {
    return collector == null
        ? buildEmptyAggregation()
        : new SummaryResult(request.type(), name, metadata(), collector.shardSummary(bucket));
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return new SummaryResult(request.type(), name, metadata(), request.empty());
  }
}
