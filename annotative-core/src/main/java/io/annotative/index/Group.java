package io.annotative.index;

import io.annotative.Internal;
import io.annotative.internal.CodePoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The hits of a query that read the same.
 *
 * @param text their text
 * @param count how many there are
 */
public record Group(String text, long count) {
  /** Returns a group per entry, in the order that {@link IndexView#group} promises. */
  @Internal
  public static List<Group> ranked(Map<String, Long> counts) {
    List<Group> groups = new ArrayList<>(counts.size());
    counts.forEach((text, count) -> groups.add(new Group(text, count)));
    groups.sort(
        (a, b) ->
            a.count != b.count
                ? Long.compare(b.count, a.count)
                : CodePoints.compare(a.text, b.text));
    return groups;
  }
}
