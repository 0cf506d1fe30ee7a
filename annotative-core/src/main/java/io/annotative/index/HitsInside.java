package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a query's hits inside each of a series of intervals. While the intervals' starts do not
 * decrease, one cursor serves them all.
 */
final class HitsInside {
  private final IndexView index;
  private final Expr query;
  private final Hits cursor;

  /**
   * What the cursor has passed and a later interval, which may overlap this one, may still need.
   */
  private final ArrayDeque<Annotation> ahead = new ArrayDeque<>();

  private long reached = Long.MIN_VALUE;
  private boolean exhausted;

  HitsInside(IndexView index, Expr query) throws IOException {
    this.index = index;
    this.query = query;
    this.cursor = index.hits(query);
  }

  List<Annotation> of(Annotation outer) throws IOException {
    if (outer.start() < reached) {
      return index.hits(query, outer.start(), outer.end()).toList();
    }
    reached = outer.start();
    while (!ahead.isEmpty() && ahead.getFirst().start() < reached) {
      ahead.removeFirst();
    }
    while (!exhausted && (ahead.isEmpty() || ahead.getLast().start() <= outer.end())) {
      exhausted = !(ahead.isEmpty() ? cursor.advance(reached) : cursor.next());
      if (!exhausted) {
        ahead.addLast(cursor.annotation());
      }
    }
    List<Annotation> inside = new ArrayList<>();
    for (Annotation hit : ahead) {
      if (hit.start() > outer.end()) {
        break;
      }
      if (hit.end() <= outer.end()) {
        inside.add(hit);
      }
    }
    return inside;
  }
}
