package io.annotative.plugins.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The object of a {@code gcl} query in the JSON of OpenSearch and Elasticsearch. Nodes send it to
 * each other in the same form.
 *
 * @param request what to search for
 * @param boost the factor of its scores
 * @param name its name among a document's matched queries
 */
public record GclClause(GclRequest request, float boost, @Nullable String name) {
  /** The query's key. */
  public static final String NAME = "gcl";

  private static final String FIELD = "field";
  private static final String QUERY = "query";
  private static final String SCORE_MODE = "score_mode";
  private static final String MAX_HITS = "max_hits";
  private static final String BOOST = "boost";
  private static final String QUERY_NAME = "_name";
  private static final List<String> KEYS =
      List.of(FIELD, QUERY, SCORE_MODE, MAX_HITS, BOOST, QUERY_NAME);

  /**
   * Reads the object.
   *
   * @throws IllegalArgumentException if a parameter is unknown, missing or wrong
   */
  public static GclClause read(Map<String, ?> object) {
    for (String key : object.keySet()) {
      if (!KEYS.contains(key)) {
        throw new IllegalArgumentException(
            "unknown parameter [" + key + "]; the parameters are " + KEYS);
      }
    }
    GclRequest request =
        GclRequest.of(
            text(object, FIELD),
            text(object, QUERY),
            GclRequest.scoring(SCORE_MODE, text(object, SCORE_MODE)),
            GclRequest.maxHits(MAX_HITS, text(object, MAX_HITS), 0));
    return new GclClause(request, boost(text(object, BOOST)), text(object, QUERY_NAME));
  }

  private static @Nullable String text(Map<String, ?> object, String key) {
    Object value = object.get(key);
    if (value instanceof Map || value instanceof List) {
      throw new IllegalArgumentException("[" + key + "] must be a string or a number");
    }
    return value == null ? null : value.toString();
  }

  private static float boost(@Nullable String text) {
    try {
      return text == null ? 1 : Float.parseFloat(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("[" + BOOST + "] is a number, not [" + text + "]", e);
    }
  }

  /** Returns a request's members of the object. The host adds the boost and the name. */
  public static Map<String, Object> members(GclRequest request) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put(FIELD, request.field());
    members.put(QUERY, request.query());
    members.put(SCORE_MODE, GclRequest.nameOf(request.scoring()));
    members.put(MAX_HITS, request.maxHits());
    return members;
  }

  /** Returns a request as it goes to another node. */
  public static String encode(GclRequest request) {
    return Json.write(members(request));
  }

  /** Returns the request that another node has sent. */
  public static GclRequest decode(String encoded) {
    return read(Json.readObject(encoded)).request();
  }
}
