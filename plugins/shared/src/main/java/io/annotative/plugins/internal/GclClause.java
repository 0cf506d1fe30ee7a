package io.annotative.plugins.internal;

import static io.annotative.plugins.internal.Parameters.text;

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
  private static final String CONTEXT = "context";
  private static final String STRICT = "strict";
  private static final String BOOST = "boost";
  private static final String QUERY_NAME = "_name";
  private static final String FEATURES_FOUND = "features_found";
  private static final List<String> KEYS =
      List.of(FIELD, QUERY, SCORE_MODE, MAX_HITS, CONTEXT, STRICT, BOOST, QUERY_NAME);

  /**
   * Reads the object.
   *
   * @throws IllegalArgumentException if a parameter is unknown, missing or wrong
   */
  public static GclClause read(Map<String, ?> object) {
    Parameters.checkKeys(object, KEYS);
    GclRequest request =
        GclRequest.of(
                text(object, FIELD),
                text(object, QUERY),
                GclRequest.scoring(SCORE_MODE, text(object, SCORE_MODE)),
                GclRequest.maxHits(MAX_HITS, text(object, MAX_HITS), 0))
            .withContext(text(object, CONTEXT));
    if (request.context() != null && request.maxHits() == 0) {
      throw new IllegalArgumentException("[" + CONTEXT + "] needs [" + MAX_HITS + "]");
    }
    if (Parameters.flag(STRICT, text(object, STRICT))) {
      request = request.with(GclRequest.Strictness.STRICT);
    }
    return new GclClause(request, boost(text(object, BOOST)), text(object, QUERY_NAME));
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
    // A node with release 1.0.0 refuses these two, so they are left out unless they are used.
    if (request.context() != null) {
      members.put(CONTEXT, request.context());
    }
    if (request.strictness() != GclRequest.Strictness.LENIENT) {
      members.put(STRICT, true);
    }
    return members;
  }

  /** Returns a request as it goes to another node. */
  public static String encode(GclRequest request) {
    Map<String, Object> members = members(request);
    if (request.strictness() == GclRequest.Strictness.FEATURES_FOUND) {
      members.put(FEATURES_FOUND, true);
    }
    return Json.write(members);
  }

  /** Returns the request that another node has sent. */
  public static GclRequest decode(String encoded) {
    Map<String, ?> object = Json.readObject(encoded);
    boolean found = object.remove(FEATURES_FOUND) != null;
    GclRequest request = read(object).request();
    return found ? request.with(GclRequest.Strictness.FEATURES_FOUND) : request;
  }
}
