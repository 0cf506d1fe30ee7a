package io.annotative.plugins.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a mapping in OpenSearch or Elasticsearch whose values in the source may be objects:
 * the annotated ones, their sub-fields, and the aliases of both.
 */
public final class MappedValues {
  /** The annotated field that has the values. */
  private record Origin(String path, boolean json) {}

  private final Map<String, Origin> origins = new HashMap<>();
  private final Map<String, String> aliases = new HashMap<>();

  /** Adds the fields of an index's mapping. */
  public MappedValues add(Map<String, ?> mapping) {
    collect("", mapping.get("properties"), null);
    return this;
  }

  private void collect(String parent, @Nullable Object fields, @Nullable Origin inherited) {
    if (!(fields instanceof Map<?, ?> members)) {
      return;
    }
    for (Map.Entry<?, ?> member : members.entrySet()) {
      if (member.getValue() instanceof Map<?, ?> field) {
        String name = parent + member.getKey();
        Origin origin = inherited;
        if (origin == null && FieldOptions.TYPE.equals(field.get("type"))) {
          origin = new Origin(name, Boolean.parseBoolean(String.valueOf(field.get("json"))));
        }
        if (origin != null) {
          origins.put(name, origin);
        } else if ("alias".equals(field.get("type"))) {
          aliases.put(name, String.valueOf(field.get("path")));
        }
        collect(name + ".", field.get(origin == null ? "properties" : "fields"), origin);
      }
    }
  }

  /**
   * Returns where {@code significant_text} finds a field's texts in the source, as strings and
   * inside objects, or nothing if the field is not one of these.
   *
   * @throws IllegalArgumentException if it is a JSON field
   */
  public List<String> textPaths(String field) {
    Origin origin = origins.get(aliases.getOrDefault(field, field));
    if (origin != null && origin.json) {
      throw new IllegalArgumentException(
          "significant_text cannot read the [json] field ["
              + origin.path
              + "] whole; name its members in [source_fields]");
    }
    // Without the last dot, Elasticsearch would take a sub-field named text for its parent.
    return origin == null ? List.of() : List.of(origin.path, origin.path + ".text.");
  }

  /** Returns a source with the text of each object at some paths, or null if it has no objects. */
  public static @Nullable Map<String, Object> withTexts(Map<String, ?> source, Set<String> paths) {
    Map<String, Object> changed = membersWithTexts(source, "", paths);
    return changed.equals(source) ? null : changed;
  }

  private static Map<String, Object> membersWithTexts(
      Map<?, ?> object, String parent, Set<String> paths) {
    Map<String, Object> copy = new LinkedHashMap<>();
    object.forEach(
        (key, value) -> copy.put(key.toString(), valueWithTexts(value, parent + key, paths)));
    return copy;
  }

  private static Object valueWithTexts(Object value, String path, Set<String> paths) {
    if (value instanceof List<?> array) {
      return array.stream().map(element -> valueWithTexts(element, path, paths)).toList();
    }
    if (!(value instanceof Map<?, ?> object)) {
      return value;
    }
    if (!paths.contains(path)) {
      return membersWithTexts(object, path + ".", paths);
    }
    try {
      return SpannedText.textOf(object);
    } catch (IllegalArgumentException filteredOut) {
      return List.of();
    }
  }

  /** Tells whether any of these fields is chosen. */
  public boolean hasAny(Predicate<String> chosen) {
    return origins.keySet().stream().anyMatch(chosen);
  }

  /** Tells whether a chosen field has an object among its values in a document's source. */
  public boolean hasObject(Predicate<String> chosen, Map<String, ?> source) {
    return origins.entrySet().stream()
        .filter(field -> chosen.test(field.getKey()))
        .flatMap(field -> SourceValues.at(field.getValue().path, source).stream())
        .anyMatch(Map.class::isInstance);
  }
}
