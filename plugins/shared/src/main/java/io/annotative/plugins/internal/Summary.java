package io.annotative.plugins.internal;

import io.annotative.Value;
import io.annotative.internal.CodePoints;
import io.annotative.internal.list.ValueSummary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.jspecify.annotations.Nullable;

/** What an aggregation has found in some shards. Summaries merge, and travel between nodes. */
public final class Summary {
  private static final Comparator<Map.Entry<String, Long>> MOST_FIRST =
      Map.Entry.<String, Long>comparingByValue()
          .reversed()
          .thenComparing(Map.Entry::getKey, CodePoints::compare);

  /** How many buckets to show, or 0 for statistics. */
  private final int size;

  private final Map<String, Long> counts = new HashMap<>();
  private final ValueSummary values = new ValueSummary();
  private long hits;
  private long withoutKey;

  /** The most hits that a key may have in the buckets that shards did not send. */
  private long error;

  Summary(int size) {
    this.size = size;
  }

  /** Counts hits with a key, or without one. */
  void count(@Nullable String key, long more) {
    hits += more;
    if (key == null) {
      withoutKey += more;
    } else {
      counts.merge(key, more, Long::sum);
    }
  }

  void count(ValueSummary more) {
    hits += more.hits();
    values.add(more);
  }

  /** Keeps only so many buckets, the fullest. */
  void cut(int most) {
    if (counts.size() > most) {
      List<Map.Entry<String, Long>> dropped = ranked().subList(most, counts.size());
      error += dropped.get(0).getValue();
      dropped.forEach(bucket -> counts.remove(bucket.getKey()));
    }
  }

  private List<Map.Entry<String, Long>> ranked() {
    return counts.entrySet().stream().map(Map.Entry::copyOf).sorted(MOST_FIRST).toList();
  }

  /** Returns the summary of all that some summaries of one aggregation have. */
  public static Summary merge(List<Summary> parts) {
    Summary all = new Summary(parts.get(0).size);
    for (Summary part : parts) {
      part.counts.forEach((key, count) -> all.counts.merge(key, count, Long::sum));
      all.values.add(part.values);
      all.hits += part.hits;
      all.withoutKey += part.withoutKey;
      all.error += part.error;
    }
    return all;
  }

  /**
   * Returns the number that has this name in {@link #toMap}, or NaN if it is null there.
   *
   * @throws IllegalArgumentException if there is none
   */
  public double number(String name) {
    Map<String, @Nullable Object> all = toMap();
    if (!all.containsKey(name) || all.get(name) instanceof List) {
      throw new IllegalArgumentException("[" + name + "] is no number among " + all.keySet());
    }
    return all.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Returns the number of buckets that {@link #toMap} has. */
  public int buckets() {
    return Math.min(size, counts.size());
  }

  /** Returns it as the user gets it. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("hit_count", hits);
    if (size == 0) {
      map.put("count", values.values());
      map.put("min", shown(values.min()));
      map.put("max", shown(values.max()));
      map.put("avg", shown(values.mean()));
      map.put("sum", values.values() == 0 ? Long.valueOf(0) : shown(values.sum()));
      return map;
    }
    List<Object> buckets = new ArrayList<>();
    long others = hits - withoutKey;
    for (Map.Entry<String, Long> count : ranked().subList(0, buckets())) {
      Map<String, Object> bucket = new LinkedHashMap<>();
      bucket.put("key", count.getKey());
      bucket.put("hit_count", count.getValue());
      buckets.add(bucket);
      others -= count.getValue();
    }
    map.put("hit_count_without_key", withoutKey);
    map.put("hit_count_error_upper_bound", error);
    map.put("sum_other_hit_count", others);
    map.put("buckets", buckets);
    return map;
  }

  private static @Nullable Number shown(Value value) {
    return value.isPresent() ? HitReport.number(value) : null;
  }

  /** Returns it as it goes to another node. */
  public byte[] encode() {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    try {
      out.writeVInt(size);
      for (long count : new long[] {hits, withoutKey, error, values.hits()}) {
        out.writeVLong(count);
      }
      values.write(out);
      out.writeVInt(counts.size());
      for (Map.Entry<String, Long> count : counts.entrySet()) {
        out.writeString(count.getKey());
        out.writeVLong(count.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toArrayCopy();
  }

  /** Returns the summary that another node has sent. */
  public static Summary decode(byte[] bytes) {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    try {
      Summary summary = new Summary(in.readVInt());
      summary.hits = in.readVLong();
      summary.withoutKey = in.readVLong();
      summary.error = in.readVLong();
      summary.values.add(ValueSummary.read(in, in.readVLong()));
      for (int left = in.readVInt(); left > 0; left--) {
        summary.counts.merge(in.readString(), in.readVLong(), Long::sum);
      }
      return summary;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
