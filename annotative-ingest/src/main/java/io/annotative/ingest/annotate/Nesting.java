package io.annotative.ingest.annotate;

import java.util.ArrayDeque;
import java.util.List;

/** Counts the intervals that contain another, given them in the order of a query's hits. */
final class Nesting {
  /** The ends, rising, of the intervals that a later one may yet lie in. */
  private final ArrayDeque<Long> open = new ArrayDeque<>();

  private long lastStart;
  private long all;
  private long outer;

  /** Takes an interval. One that is out of order starts afresh, so nothing is counted wrongly. */
  void add(long start, long end) {
    if (start < lastStart) {
      open.clear();
    }
    lastStart = start;
    while (!open.isEmpty() && open.getFirst() < start) {
      open.removeFirst();
    }
    for (; !open.isEmpty() && open.getLast() >= end; outer++) {
      open.removeLast();
    }
    open.addLast(end);
    all++;
  }

  /** Returns what is left of the intervals as annotations of one feature. */
  Annotator.Outcome outcome(String feature) {
    return new Annotator.Outcome(all - outer, notes(feature, outer));
  }

  long outer() {
    return outer;
  }

  static List<String> notes(String feature, long leftOut) {
    String note = "%s keeps only the innermost of hits that nest; outer hits left out: %d";
    return leftOut == 0 ? List.of() : List.of(note.formatted(feature, leftOut));
  }
}
