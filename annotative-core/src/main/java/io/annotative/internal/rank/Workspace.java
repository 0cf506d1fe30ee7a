package io.annotative.internal.rank;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one search at a time. Making them costs as much as a short search does, so a
 * caller keeps them for the next, unless the search failed.
 */
public final class Workspace {
  /** Buffers that a search has grown to hold more postings than this are not worth keeping. */
  private static final int MAX_KEPT = 1 << 16;

  final ScoreCells cells = new ScoreCells();
  final TermScores.Matches matches = new TermScores.Matches();
  private Scored[] runs = new Scored[0];
  private Scored spare = new Scored();
  private @Nullable UnitWindow window;

  UnitWindow window() {
    if (window == null) {
      window = new UnitWindow();
    }
    return window;
  }

  /** Returns the buffer for one term's postings. */
  Scored run(int index) {
    while (runs.length <= index) {
      runs = Arrays.copyOf(runs, runs.length + 1);
      runs[runs.length - 1] = new Scored();
    }
    return runs[index];
  }

  /**
   * Merges the first runs, at least one, and returns the result. They should come about in order of
   * size, so that short ones are merged with each other before they meet a long one.
   */
  Scored merge(int count) {
    int top = 0;
    for (int next = 1; next <= count; next++) {
      int coming = next < count ? runs[next].size : Integer.MAX_VALUE;
      for (; top > 0 && runs[top - 1].size <= Math.max(coming, runs[top].size); top--) {
        Scored merged = spare;
        merged.merge(runs[top - 1], runs[top]);
        spare = runs[top - 1];
        runs[top - 1] = merged;
      }
      if (next < count && coming > 0) {
        top += runs[top].size > 0 ? 1 : 0;
        Scored unused = runs[top];
        runs[top] = runs[next];
        runs[next] = top == next ? runs[top] : unused;
      }
    }
    return runs[0];
  }

  /** Tells whether this is small enough to keep. */
  public boolean isWorthKeeping() {
    long capacity = spare.starts.length;
    for (Scored run : runs) {
      capacity += run.starts.length;
    }
    return capacity <= MAX_KEPT;
  }
}
