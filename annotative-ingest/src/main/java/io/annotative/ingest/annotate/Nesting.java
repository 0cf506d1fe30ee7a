package io.annotative.ingest.annotate;

import java.util.ArrayDeque;
import java.util.List;

/** Counts the intervals that contain another, given them in the order of a query's hits. */
final class Nesting {
  /** The ends, rising, of the intervals that a later one may yet lie in. */
  private final ArrayDeque<Long> open = new ArrayDeque<>();

  private long all;
  private long outer;

  void add(long start, long end) {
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
    String note = "%s keeps only the innermost of hits that nest; outer hits left out: %d";
    return new Annotator.Outcome(
        all - outer, outer == 0 ? List.of() : List.of(note.formatted(feature, outer)));
  }
}
