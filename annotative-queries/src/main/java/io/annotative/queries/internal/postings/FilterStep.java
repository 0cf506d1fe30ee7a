package io.annotative.queries.internal.postings;

import io.annotative.internal.query.plan.Plan;
import java.io.IOException;

/** Keeps the hits that have (or, negated, lack) a witness in some of several branches. */
final class FilterStep extends Step {
  private final Plan.Relation relation;
  private final long distance;
  private final boolean negated;
  private final Step left;
  private final Branch[] rights;

  /**
   * For each branch, how many of its hits lie too far back to be witnesses; for NEAR, on each side.
   */
  private final int[] passed;

  FilterStep(Plan.Filter plan, Step left, Branch[] rights) {
    this.relation = plan.relation();
    this.distance = plan.distance();
    this.negated = plan.negated();
    this.left = left;
    this.rights = rights;

    this.passed = new int[2 * rights.length];
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    size = 0;
    boolean cut = left.find(doc, horizon);
    if (left.size == 0) {
      return cut;
    }
    for (int r = 0; r < rights.length; r++) {
      cut |= rights[r].findUpTo(doc, horizon, left.ends[left.size - 1] + 1 + distance);
      passed[2 * r] = passed[2 * r + 1] = 0;
    }
    reserve(left.size);
    for (int i = 0; i < left.size; i++) {
      boolean witnessed = false;
      for (int r = 0; r < rights.length && !witnessed; r++) {
        witnessed = hasWitness(rights[r].step, 2 * r, left.starts[i], left.ends[i]);
      }
      starts[size] = left.starts[i];
      ends[size] = left.ends[i];
      size += witnessed != negated ? 1 : 0;
    }
    return cut;
  }

  private boolean hasWitness(Step right, int slot, long start, long end) {
    return switch (relation) {
      case IN -> first(right, slot, right.ends, end, right.starts) <= start;
      case CONTAINING -> first(right, slot, right.starts, start, right.ends) <= end;
      case OVERLAPPING -> first(right, slot, right.ends, start, right.starts) <= end;
      case NEAR ->
          first(right, slot, right.ends, start - 1 - distance, right.ends) < start
              || first(right, slot + 1, right.starts, end + 1, right.starts) <= end + 1 + distance;
    };
  }

  /**
   * Finds the first hit with at least {@code key} in one column, and returns its entry in another.
   */
  private long first(Step right, int slot, long[] sought, long key, long[] wanted) {
    int at = passed[slot];
    while (at < right.size && sought[at] < key) {
      at++;
    }
    passed[slot] = at;
    return at < right.size ? wanted[at] : Long.MAX_VALUE;
  }

  @Override
  long mostHits(int doc) throws IOException {
    return left.mostHits(doc);
  }
}
