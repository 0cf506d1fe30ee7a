package io.annotative.index;

import io.annotative.Internal;
import io.annotative.internal.CodePoints;
import io.annotative.internal.QueryScope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts hits by their text, within the limits of the query's context. */
@Internal
public final class GroupCounts {
  /** What a group takes beside its characters: an entry, a string, a count and a {@link Group}. */
  private static final int GROUP_BYTES = 130;

  private final Map<String, Long> counts = new HashMap<>();
  private long bytes;

  /** Adds some hits that read the same. */
  public void add(String text, long count) {
    if (count > 0 && counts.merge(text, count, Long::sum) == count) {
      bytes += GROUP_BYTES + 2L * text.length();
      QueryScope.checkBytes("the groups", bytes);
    }
  }

  /** Returns the groups in the order that {@link IndexView#group} promises. */
  public List<Group> ranked() {
    List<Group> groups = new ArrayList<>(counts.size());
    counts.forEach(
        (text, count) -> {
          QueryScope.tick();
          groups.add(new Group(text, count));
        });
    groups.sort(
        (a, b) -> {
          QueryScope.tick();
          return a.count() != b.count()
              ? Long.compare(b.count(), a.count())
              : CodePoints.compare(a.text(), b.text());
        });
    return groups;
  }
}
