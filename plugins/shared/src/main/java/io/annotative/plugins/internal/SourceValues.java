package io.annotative.plugins.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a field's values in a document's source, in the order in which they were indexed. */
public final class SourceValues {
  private SourceValues() {}

  /** Returns the values at a dotted path, or none if the source does not show them for certain. */
  public static List<Object> at(String path, Map<String, ?> source) {
    List<Object> values = new ArrayList<>();
    return collect(source, path, values) ? values : List.of();
  }

  private static boolean collect(@Nullable Object node, String path, List<Object> values) {
    if (node instanceof List<?> array) {
      return array.stream().allMatch(element -> collect(element, path, values));
    } else if (node != null && path.isEmpty()) {
      values.add(node);
    } else if (node instanceof Map<?, ?> object) {
      for (Map.Entry<?, ?> member : object.entrySet()) {
        String key = String.valueOf(member.getKey());
        if (key.startsWith(path + ".")) {
          return false; // The host has made a value of its own out of this dotted key.
        }
        if (path.equals(key) || path.startsWith(key + ".")) {
          String rest = path.substring(Math.min(path.length(), key.length() + 1));
          if (!collect(member.getValue(), rest, values)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
