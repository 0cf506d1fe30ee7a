package io.annotative.plugins.internal;

import static io.annotative.plugins.internal.SpannedText.DIGEST;
import static io.annotative.plugins.internal.SpannedText.SPANS;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request about one layer of one field of one document.
 *
 * @param expected the revision that the document must have, or null for any
 * @param digests those of the texts that the spans were made for, or none if the caller gave none
 * @param spans the layer's new spans as the caller sent them, or null to drop or read it
 */
public record LayerRequest(
    String id,
    String layer,
    String field,
    @Nullable String routing,
    @Nullable Revision expected,
    List<String> digests,
    @Nullable List<?> spans) {
  /** The key that is true in a request to drop a layer. */
  public static final String DELETE = "delete";

  static final int MAX_SPANS = 1_000_000;
  static final int MAX_ITEMS = 10_000;

  private static final int MAX_ID = 512;
  private static final Pattern SHA_256 = Pattern.compile("\\p{XDigit}{64}");

  /** Returns the items of a bulk request, which are JSON lines or the elements of an array. */
  public static List<RawJson> items(String body) {
    List<RawJson> items = RawJson.sequence(body);
    if (items.size() == 1 && items.get(0).isArray()) {
      items = items.get(0).elements();
    }
    if (items.isEmpty() || items.size() > MAX_ITEMS) {
      throw new IllegalArgumentException(
          "a bulk request has from 1 to " + MAX_ITEMS + " items, not " + items.size());
    }
    return items;
  }

  /** Returns the members of a request's body, with a URL's parameters for those that it lacks. */
  public static Map<String, Object> members(RawJson body, Map<String, ?> parameters) {
    if (!(body.value() instanceof Map<?, ?> object)) {
      throw new IllegalArgumentException("a request for a layer must be a JSON object");
    }
    Map<String, Object> members = new LinkedHashMap<>(parameters);
    object.forEach(
        (key, value) -> {
          if (value != null) {
            members.put(String.valueOf(key), value);
          }
        });
    return members;
  }

  /** As {@link #members}, for a request about one document, which must not contradict its URL. */
  public static Map<String, Object> agreed(RawJson body, Map<String, ?> parameters) {
    Map<String, Object> members = members(body, parameters);
    parameters.forEach(
        (key, value) -> {
          if (!String.valueOf(value).equals(String.valueOf(members.get(key)))) {
            throw new IllegalArgumentException("the URL and the body differ in [" + key + "]");
          }
        });
    return members;
  }

  /** Reads a request to replace or drop a layer. */
  public static LayerRequest change(Map<String, ?> members, LayerDialect dialect) {
    List<String> keys = new ArrayList<>(dialect.parameters());
    keys.addAll(List.of(SPANS, DIGEST, DELETE));
    SpannedText.checkKeys(members, keys);
    Object delete = members.get(DELETE);
    if (delete != null && !(delete instanceof Boolean)) {
      throw new IllegalArgumentException("[delete] is true or false");
    }
    if (Boolean.TRUE.equals(delete)) {
      if (members.get(SPANS) != null) {
        throw new IllegalArgumentException("a request to drop a layer takes no [spans]");
      }
      return of(members, dialect, null);
    }
    if (!(members.get(SPANS) instanceof List<?> spans)) {
      throw new IllegalArgumentException("a layer needs an array [spans]");
    }
    if (spans.size() > MAX_SPANS) {
      throw new IllegalArgumentException("a layer has at most " + MAX_SPANS + " spans");
    }
    return of(members, dialect, spans);
  }

  /** Reads a request to read a layer. */
  public static LayerRequest reading(Map<String, ?> parameters, LayerDialect dialect) {
    return of(parameters, dialect, null);
  }

  private static LayerRequest of(
      Map<String, ?> members, LayerDialect dialect, @Nullable List<?> spans) {
    String layer = name(members, "layer");
    SpannedText.checkLayerName(layer);
    String id = name(members, dialect.id);
    // The host would refuse the other items of the bulk along with this one.
    if (dialect == LayerDialect.ELASTIC && id.getBytes(StandardCharsets.UTF_8).length > MAX_ID) {
      throw new IllegalArgumentException("[_id] has at most " + MAX_ID + " bytes");
    }
    boolean routed = members.get(dialect.routing) != null;
    return new LayerRequest(
        id,
        layer,
        name(members, "field"),
        routed ? name(members, dialect.routing) : null,
        dialect.expected(members),
        digests(members.get(DIGEST)),
        spans);
  }

  private static String name(Map<String, ?> members, String key) {
    Object given = members.get(key);
    if (given == null || given.equals("")) {
      throw new IllegalArgumentException("[" + key + "] is missing");
    } else if (!(given instanceof String || given instanceof Integer || given instanceof Long)) {
      throw new IllegalArgumentException("[" + key + "] must be a string");
    }
    return given.toString();
  }

  private static List<String> digests(@Nullable Object given) {
    if (given == null) {
      return List.of();
    }
    List<?> list = given instanceof List<?> many && !many.isEmpty() ? many : List.of(given);
    if (!list.stream().allMatch(each -> each instanceof String s && SHA_256.matcher(s).matches())) {
      throw new IllegalArgumentException(
          "[" + DIGEST + "] is 64 hexadecimal digits, or an array with those of each value");
    }
    return list.stream().map(String::valueOf).toList();
  }
}
