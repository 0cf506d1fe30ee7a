package io.annotative.plugins.internal;

import io.annotative.queries.Scoring;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation over hits, as a user sends it. Nodes send it to each other in the same form.
 *
 * @param field the field to search
 * @param query the expression whose hits are counted
 * @param by the query that gives each hit its key, or null for the hit's own text
 * @param size how many buckets to return, or 0 for statistics of the hits' values
 * @param shardSize how many buckets each shard sends
 */
public record SummaryRequest(
    String field, String query, @Nullable String by, int size, int shardSize) {
  /** The aggregation that counts hits by key. */
  public static final String TERMS = "gcl_terms";

  /** The aggregation of their values. */
  public static final String STATS = "gcl_stats";

  /** The parameters of {@link #TERMS}. {@link #STATS} has the first two. */
  public static final List<String> KEYS = List.of("field", "query", "size", "by", "shard_size");

  private static final int MAX_SIZE = 65_536;
  private static final int DEFAULT_SIZE = 10;

  /** Counts are exact unless a shard has more keys than it sends. */
  private static final int DEFAULT_SHARD_SIZE = 5_000;

  /**
   * Reads the object of an aggregation of some type.
   *
   * @throws IllegalArgumentException if a parameter is unknown, missing or wrong
   */
  public static SummaryRequest read(String type, Map<String, ?> object) {
    boolean terms = type.equals(TERMS);
    Parameters.checkKeys(object, terms ? KEYS : KEYS.subList(0, 2));
    GclRequest hits =
        GclRequest.of(
            Parameters.text(object, "field"),
            Parameters.text(object, "query"),
            Scoring.CONSTANT,
            0);
    String by = Parameters.text(object, "by");
    if (by != null) {
      Parameters.query("by", by);
    }
    int size = terms ? number(object, "size", DEFAULT_SIZE) : 0;
    int shardSize = number(object, "shard_size", DEFAULT_SHARD_SIZE);
    return new SummaryRequest(hits.field(), hits.query(), by, size, Math.max(size, shardSize));
  }

  private static int number(Map<String, ?> object, String key, int otherwise) {
    return Parameters.number(key, Parameters.text(object, key), 1, MAX_SIZE, otherwise);
  }

  /** Returns {@link #TERMS} or {@link #STATS}. */
  public String type() {
    return size > 0 ? TERMS : STATS;
  }

  /** Returns the members of its object. */
  public Map<String, Object> members() {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("field", field);
    members.put("query", query);
    if (by != null) {
      members.put("by", by);
    }
    if (size > 0) {
      members.put("size", size);
      members.put("shard_size", shardSize);
    }
    return members;
  }

  /** Returns it as it goes to another node, which knows its type. */
  public String encode() {
    return Json.write(members());
  }

  /** Returns the request that another node has sent. */
  public static SummaryRequest decode(String type, String encoded) {
    return read(type, Json.readObject(encoded));
  }

  /** Returns the summary of no hits. */
  public Summary empty() {
    return new Summary(size);
  }
}
