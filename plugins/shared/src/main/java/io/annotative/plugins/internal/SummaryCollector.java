package io.annotative.plugins.internal;

import static java.util.Objects.requireNonNull;

import io.annotative.Value;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.ValueSummary;
import io.annotative.internal.query.aggregate.Footprint;
import io.annotative.internal.query.aggregate.GroupCollector;
import io.annotative.internal.query.aggregate.Groups;
import io.annotative.internal.query.aggregate.Region;
import io.annotative.queries.internal.DocumentTexts;
import io.annotative.queries.internal.SearchSupervisor;
import io.annotative.queries.internal.SegmentRegions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Summarises the hits in the documents that a host collects for each of its buckets. It only notes
 * a segment's documents, and reads them together, so that columns can answer. It belongs to one
 * thread at a time.
 */
public final class SummaryCollector {
  /** The text of a hit that has none to show. No JSON string or analysed text reads so. */
  private static final String NO_TEXT = "\0\uFFFF";

  private static final int BUCKET_BYTES = 512;
  private static final int KEY_BYTES = 128;

  private final SummaryPlan plan;
  private final StopSignal signal;
  private final LongConsumer memory;
  private final List<@Nullable Bucket> buckets = new ArrayList<>();

  /** {@code memory} is told of each rise in the bytes that are held, and may throw. */
  public SummaryCollector(SummaryPlan plan, StopSignal signal, LongConsumer memory) {
    this.plan = plan;
    this.signal = signal;
    this.memory = memory;
  }

  /** Takes a document of a segment for the bucket with this number. */
  public void collect(LeafReaderContext leaf, int doc, long bucket) throws IOException {
    while (buckets.size() <= bucket) {
      buckets.add(null);
    }
    Bucket own = buckets.get((int) bucket);
    if (own == null) {
      memory.accept(BUCKET_BYTES);
      own = new Bucket();
      buckets.set((int) bucket, own);
    }
    own.add(leaf, doc);
  }

  /** Returns all that was found for a bucket, which then takes no more documents. */
  public Summary summary(long bucket) throws IOException {
    Bucket own = bucket < buckets.size() ? buckets.get((int) bucket) : null;
    return own == null ? plan.request.empty() : own.summary();
  }

  /** As {@link #summary}, with only the keys that a shard sends. */
  public Summary shardSummary(long bucket) throws IOException {
    Summary summary = summary(bucket);
    summary.cut(plan.request.shardSize());
    return summary;
  }

  private final class Bucket implements QueryScope.Supervisor {
    private final ValueSummary values = new ValueSummary();
    private final @Nullable GroupCollector groups =
        plan.request.size() == 0
            ? null
            : new GroupCollector(
                plan.hits, List.of(plan.key), List.of(), new Footprint("the keys"));
    private @Nullable LeafReaderContext leaf;
    private int[] docs = new int[0];
    private int size;
    private long charged;
    private @Nullable Summary summary;

    void add(LeafReaderContext segment, int doc) throws IOException {
      if (leaf == null || leaf.ord != segment.ord) {
        readDocuments();
        leaf = segment;
      }
      if (size == docs.length) {
        docs = ArrayUtil.grow(docs, size + 1);
        memory.accept((long) Integer.BYTES * (docs.length - size));
      }
      docs[size++] = doc;
    }

    private void readDocuments() throws IOException {
      if (size == 0) {
        return;
      }
      LeafReaderContext segment = requireNonNull(leaf);
      int[] sorted = Arrays.stream(docs, 0, size).sorted().distinct().toArray();
      size = 0;
      String field = plan.field.name();
      QueryScope scope =
          SearchSupervisor.scope(
              plan.searcher, List.of(this, signal.supervisor()), segment.reader(), field);
      SegmentRegions regions =
          new SegmentRegions(segment.reader(), field, plan.terms, plan.parts, new Texts(segment));
      requireNonNull(scope)
          .call(
              () -> {
                regions.read(sorted, groups != null ? groups::collect : this::addValues);
                return true;
              });
    }

    private void addValues(Region region) throws IOException {
      for (Cursor hits : region.hits(plan.hits, true)) {
        hits.summarize(values);
      }
    }

    Summary summary() throws IOException {
      if (summary == null) {
        readDocuments();
        Summary made = plan.request.empty();
        made.count(values);
        if (groups != null) {
          countKeys(groups.groups(), made);
        }
        summary = made;
      }
      return summary;
    }

    private void countKeys(Groups found, Summary into) {
      int[] all = found.first(Long.MAX_VALUE, group -> Value.of(found.count(group)), KEY_BYTES);
      memory.accept((long) KEY_BYTES * all.length);
      for (int group : all) {
        String key = found.key(group, 0);
        into.count(NO_TEXT.equals(key) ? null : key, found.count(group));
      }
    }

    @Override
    public void check() {}

    @Override
    public void checkBytes(String what, long bytes) {
      if (bytes > charged) {
        memory.accept(bytes - charged);
        charged = bytes;
      }
    }
  }

  /** Reads the values of the documents whose texts no column has. */
  private final class Texts implements DocumentTexts {
    private final LeafReaderContext leaf;
    private @Nullable DocumentText latest;
    private int latestDoc;

    Texts(LeafReaderContext leaf) {
      this.leaf = leaf;
    }

    @Override
    public String text(int doc, long start, long end) throws IOException {
      if (latest == null || doc != latestDoc) {
        latest =
            new DocumentText(
                plan.field, plan.fields.values(plan.field, leaf, doc), leaf.reader(), doc);
        latestDoc = doc;
      }
      String text = latest.readable(start, end);
      return text == null ? NO_TEXT : HitReport.excerpt(text);
    }
  }
}
