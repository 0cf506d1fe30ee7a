package io.annotative.internal.query.plan;

import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The most words in any span of a feature. Where that is one, as in a field of codes or names, a
 * span that holds a word equals it, and {@code =} need not count the words of each hit.
 */
final class MostWords {
  /** Counting one hit's words costs about as much as reading this many annotations in a row. */
  private static final int LOOK_UP = 100;

  /** The number, with its place in the cache. */
  private static final int BYTES = 256;

  private MostWords() {}

  /**
   * Returns the number once the look-ups would have paid for finding it, and until then no bound.
   */
  static long in(Plan.Leaf spans, AnnotationList marks, @Nullable DecodedCache cache, long lookUps)
      throws IOException {
    if (cache == null || !spans.shape().disjoint()) {
      return Long.MAX_VALUE;
    }
    long count = spans.shape().estimate();
    Long most =
        cache.get(
            spans.label(),
            Long.class,
            LOOK_UP * Math.min(lookUps, count),
            Math.min(LOOK_UP * count, count + marks.shape().estimate()),
            BYTES,
            () -> scan(spans.list().cursor(false), marks.cursor(false)));
    return most == null ? Long.MAX_VALUE : most;
  }

  private static long scan(Cursor spans, Cursor marks) throws IOException {
    long most = 0;
    while (spans.nextBatch()) {
      for (int i = 0; i < spans.size; i++) {
        long start = spans.starts[i];
        long end = spans.ends[i];
        long words = end - start + 1;
        for (marks.seekEnd(start); marks.start() <= end; marks.consume(1)) {
          words -= Math.min(end, marks.end()) - Math.max(start, marks.start()) + 1;
          if (marks.end() > end) {
            break;
          }
        }
        most = Math.max(most, words);
      }
    }
    return most;
  }
}
