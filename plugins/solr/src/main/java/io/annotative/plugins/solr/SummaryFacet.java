package io.annotative.plugins.solr;

import io.annotative.plugins.internal.Summary;
import io.annotative.plugins.internal.SummaryCollector;
import io.annotative.plugins.internal.SummaryPlan;
import io.annotative.plugins.internal.SummaryRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.solr.common.SolrException;
import org.apache.solr.search.facet.AggValueSource;
import org.apache.solr.search.facet.FacetContext;
import org.apache.solr.search.facet.FacetMerger;
import org.apache.solr.search.facet.SlotAcc;
import org.jspecify.annotations.Nullable;

/** An aggregation over the hits in the documents of each of a facet's buckets. */
final class SummaryFacet extends AggValueSource {
  /** Solr has no circuit breaker for a request's memory. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private final SummaryRequest request;
  private final SummaryPlan plan;

  SummaryFacet(SummaryRequest request, SummaryPlan plan) {
    super(request.type());
    this.request = request;
    this.plan = plan;
  }

  @Override
  public SlotAcc createSlotAcc(FacetContext context, long documents, int slots) {
    return new Slots(context);
  }

  @Override
  public FacetMerger createFacetMerger(Object prototype) {
    return new Merger();
  }

  @Override
  public String description() {
    return name + request.members();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SummaryFacet that && request.equals(that.request);
  }

  @Override
  public int hashCode() {
    return request.hashCode();
  }

  private SolrException refusal(String cause) {
    return new SolrException(SolrException.ErrorCode.BAD_REQUEST, name + ": " + cause);
  }

  /** Solr may give a slot another number, so each has a bucket of the collector's. */
  private final class Slots extends SlotAcc {
    private final Map<Integer, Integer> buckets = new HashMap<>();
    private SummaryCollector collector = collector();
    private int made;
    private long bytes;

    Slots(FacetContext context) {
      super(context);
    }

    private SummaryCollector collector() {
      return new SummaryCollector(
          plan,
          new SolrStopSignal(),
          more -> {
            bytes += more;
            if (bytes > MAX_BYTES) {
              throw refusal("the keys take more than an eighth of the heap");
            }
          });
    }

    private int bucket(int slot) {
      return buckets.computeIfAbsent(slot, unused -> made++);
    }

    @Override
    public void collect(int doc, int slot, IntFunction<SlotContext> slots) throws IOException {
      collector.collect(currentReaderContext, doc, bucket(slot));
    }

    @Override
    public int compare(int slot, int other) {
      throw refusal("a facet cannot be sorted by this");
    }

    @Override
    public Object getValue(int slot) throws IOException {
      return fcontext.isShard()
          ? collector.shardSummary(bucket(slot)).encode()
          : collector.summary(bucket(slot)).toMap();
    }

    @Override
    public void reset() {
      buckets.clear();
      collector = collector();
      made = 0;
      bytes = 0;
    }

    @Override
    public void resize(Resizer resizer) {
      Map<Integer, Integer> before = Map.copyOf(buckets);
      buckets.clear();
      before.forEach((slot, bucket) -> buckets.put(resizer.getNewSlot(slot), bucket));
    }
  }

  private final class Merger extends FacetMerger {
    private final List<Summary> parts = new ArrayList<>(List.of(request.empty()));

    @Override
    public void merge(Object part, Context context) {
      parts.add(Summary.decode((byte[]) part));
    }

    @Override
    public void finish(Context context) {}

    @Override
    public Object getMergedResult() {
      return Summary.merge(parts).toMap();
    }
  }
}
