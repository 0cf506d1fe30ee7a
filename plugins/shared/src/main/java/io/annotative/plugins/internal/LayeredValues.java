package io.annotative.plugins.internal;

import static io.annotative.plugins.internal.SpannedText.DIGEST;
import static io.annotative.plugins.internal.SpannedText.LAYERS;
import static io.annotative.plugins.internal.SpannedText.SPANS;
import static io.annotative.plugins.internal.SpannedText.TEXT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of one field of one document, as layers see them. Each value holds its part of
 * a layer, with the digest of the text that it was made for:
 *
 * <pre>{@code
 * {"text": "Ahab", "spans": [...], "layers": {"ner": {"text_sha256": "...", "spans": [...]}}}
 * }</pre>
 *
 * A change leaves the text, the value's own spans and the other layers as they were written.
 */
final class LayeredValues {
  private static final String ARRAY_INDEX = "array_index";

  private final String field;
  private final List<Value> values;

  private record Value(
      RawJson json, Map<String, RawJson> members, Map<String, RawJson> layers, String text) {
    static Value of(RawJson json) {
      Map<String, RawJson> members = json.isObject() ? json.members() : Map.of(TEXT, json);
      RawJson text = members.get(TEXT);
      if (text == null) {
        throw new IllegalArgumentException("the field's value shows no [text]");
      }
      RawJson named = members.get(LAYERS);
      Map<String, RawJson> layers =
          named != null && named.isObject() ? named.members() : new LinkedHashMap<>();
      layers.values().removeIf(RawJson::isNull);
      return new Value(json, members, layers, String.valueOf(text.value()));
    }

    /** Returns this value with a layer set, or without it if there are no spans, not even zero. */
    String with(String name, @Nullable List<Object> spans) {
      if (spans == null && !layers.containsKey(name)) {
        return json.toString();
      }
      Map<String, Object> named = new LinkedHashMap<>(layers);
      if (spans == null) {
        named.remove(name);
      } else {
        Map<String, Object> layer = new LinkedHashMap<>();
        layer.put(DIGEST, SpannedText.digest(text));
        layer.put(SPANS, spans);
        named.put(name, Json.write(layer));
      }
      Map<String, Object> changed = new LinkedHashMap<>(members);
      if (!json.isObject() && !json.isString()) {
        changed.put(TEXT, Json.write(text));
      }
      if (named.isEmpty()) {
        changed.remove(LAYERS);
      } else {
        changed.put(LAYERS, RawJson.object(named));
      }
      return RawJson.object(changed);
    }
  }

  LayeredValues(String field, List<RawJson> values) {
    this.field = field;
    this.values = values.stream().map(Value::of).toList();
  }

  boolean has(String layer) {
    return values.stream().anyMatch(value -> value.layers.containsKey(layer));
  }

  /** Returns a layer's spans and the texts' digests, in the form that a change takes. */
  Map<String, Object> read(String layer) {
    require(layer);
    List<Object> spans = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      RawJson part = values.get(i).layers.get(layer);
      if (part != null
          && part.value() instanceof Map<?, ?> object
          && object.get(SPANS) instanceof List<?> stored) {
        for (Object each : stored) {
          Map<Object, Object> span = new LinkedHashMap<>((Map<?, ?>) each);
          if (values.size() > 1) {
            span.put(ARRAY_INDEX, i);
          }
          spans.add(span);
        }
      }
    }
    List<String> digests = digests();
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put(DIGEST, digests.size() == 1 ? digests.get(0) : digests);
    answer.put(SPANS, spans);
    return answer;
  }

  /** Returns the JSON of each value after a change. */
  List<String> after(LayerRequest change) {
    List<?> spans = change.spans();
    if (spans == null) {
      require(change.layer());
    } else if (values.isEmpty()) {
      throw LayerException.refused("the document has no value of its own in [" + field + "]");
    }
    if (!change.digests().isEmpty()
        && !String.join(" ", digests()).equalsIgnoreCase(String.join(" ", change.digests()))) {
      throw LayerException.changedText(
          "[" + DIGEST + "] is not that of the text in [" + field + "], which has " + count());
    }
    Map<Integer, List<Object>> parts = spans == null ? Map.of() : divide(spans);
    List<String> changed = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      changed.add(values.get(i).with(change.layer(), parts.get(i)));
    }
    return changed;
  }

  private void require(String layer) {
    if (!has(layer)) {
      Set<String> names = new LinkedHashSet<>();
      values.forEach(value -> names.addAll(value.layers.keySet()));
      throw new LayerException(
          404,
          "layer_missing_exception",
          "no layer [" + layer + "] in [" + field + "]; its layers are " + names);
    }
  }

  private List<String> digests() {
    return values.stream().map(value -> SpannedText.digest(value.text)).toList();
  }

  /** Checks spans, and returns them by value. The first value keeps a layer that has none. */
  private Map<Integer, List<Object>> divide(List<?> spans) {
    Map<Integer, List<Object>> parts = new LinkedHashMap<>();
    for (int i = 0; i < spans.size(); i++) {
      try {
        if (!(spans.get(i) instanceof Map<?, ?> given)) {
          throw new IllegalArgumentException("a span must be an object");
        }
        int index = arrayIndex(given);
        Map<Object, Object> span = new LinkedHashMap<>(given);
        span.remove(ARRAY_INDEX);
        String text = values.get(index).text;
        if (SpannedText.misquotes(span, text)) {
          throw LayerException.changedText("spans[" + i + "]: " + SpannedText.MISQUOTED);
        }
        if (!SpannedText.span(span, text).value().isPresent()) {
          span.remove("value"); // Not every host would store NaN.
        }
        parts.computeIfAbsent(index, unused -> new ArrayList<>()).add(span);
      } catch (IllegalArgumentException e) {
        throw LayerException.refused("spans[" + i + "]: " + e.getMessage());
      }
    }
    return parts.isEmpty() ? Map.of(0, List.of()) : parts;
  }

  private int arrayIndex(Map<?, ?> span) {
    boolean given = span.get(ARRAY_INDEX) != null;
    long index = given ? LayerDialect.whole(span, ARRAY_INDEX) : 0;
    if (given ? index >= values.size() : values.size() > 1) {
      throw new IllegalArgumentException(
          "[" + field + "] has " + count() + ", so [array_index] must be under " + values.size());
    }
    return (int) index;
  }

  private String count() {
    return values.size() + (values.size() == 1 ? " value" : " values");
  }
}
