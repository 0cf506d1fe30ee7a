package io.annotative.index;

import io.annotative.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts groups in the order that {@link IndexView#group} promises. */
@Internal
public final class Groups {
  private Groups() {}

  /** Returns a group per entry: the commonest first, ties in code point order. */
  public static List<Group> ranked(Map<String, Long> counts) {
    List<Group> groups = new ArrayList<>(counts.size());
    counts.forEach((text, count) -> groups.add(new Group(text, count)));
    groups.sort(
        (a, b) ->
            a.count() != b.count()
                ? Long.compare(b.count(), a.count())
                : compareCodePoints(a.text(), b.text()));
    return groups;
  }

  /** Compares texts as their UTF-8 bytes compare. */
  public static int compareCodePoints(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
