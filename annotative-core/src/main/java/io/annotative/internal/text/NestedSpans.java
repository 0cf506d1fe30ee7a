package io.annotative.internal.text;

import io.annotative.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Spreads spans that nest over lists that do not, the innermost first. */
public final class NestedSpans {
  /** The most lists that the spans of one feature are spread over. */
  public static final int MAX_LEVELS = 1024;

  private static final Comparator<Annotation> INNER_FIRST =
      Comparator.comparingLong(Annotation::end).thenComparingLong(span -> -span.start());

  private NestedSpans() {}

  /** Returns the lists, each in order. A span goes to the first in which it contains no other. */
  public static List<List<Annotation>> spread(String feature, List<Annotation> spans) {
    return spread(feature, spans, span -> 0);
  }

  /** The same, where no span goes to a list before its {@code lowest}. A list may then be empty. */
  public static List<List<Annotation>> spread(
      String feature, List<Annotation> spans, ToIntFunction<Annotation> lowest) {
    List<Annotation> sorted = new ArrayList<>(spans);
    sorted.sort(INNER_FIRST);
    List<List<Annotation>> levels = new ArrayList<>(1);
    for (Annotation span : sorted) {
      int level = lowest.applyAsInt(span);
      while (level < levels.size() && containsLast(span, levels.get(level))) {
        level++;
      }
      while (level >= levels.size()) {
        checkLevel(feature, level);
        levels.add(new ArrayList<>());
      }
      levels.get(level).add(span);
    }
    return levels;
  }

  /** Throws {@link IllegalArgumentException} unless a feature may have a list with this number. */
  public static void checkLevel(String feature, int level) {
    if (level >= MAX_LEVELS) {
      throw new IllegalArgumentException(
          "spans of " + feature + " nest more than " + MAX_LEVELS + " deep");
    }
  }

  private static boolean containsLast(Annotation span, List<Annotation> level) {
    return !level.isEmpty() && span.contains(level.get(level.size() - 1));
  }
}
