package io.annotative.store;

import io.annotative.index.Hits;
import io.annotative.index.VectorDimensions;
import io.annotative.internal.store.journal.Journal;
import io.annotative.internal.store.replay.State;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The queries whose hits a transaction needs to stay as its snapshot has them, and the dimensions
 * of its vectors.
 *
 * <p>They are checked as it gets ready, against all that is committed or ready by then. From the
 * check until it is logged it holds the store's lock exclusively, so of two that conflict the later
 * sees the earlier. A transaction that expects nothing takes no part, and counts as the later.
 */
final class Expectations {
  private final List<Expr> queries = new ArrayList<>();

  private final Snapshot then;
  final VectorDimensions dimensions;

  Expectations(Snapshot then) {
    this.then = then;
    this.dimensions = new VectorDimensions(then);
  }

  void add(Expr query) {
    queries.add(query);
  }

  boolean isEmpty() {
    return queries.isEmpty() && dimensions.isEmpty();
  }

  void check(Journal journal) throws IOException {
    if (isEmpty()) {
      return;
    }
    State state = journal.acquireWithReady();
    try (Snapshot now = new Snapshot(state, then.words(), null)) {
      if (state.segments().equals(then.state().segments())) {
        return;
      }
      Optional<String> set = dimensions.conflict(now);
      if (set.isPresent()) {
        throw new ConflictException(
            "another transaction has given \"" + set.get() + "\" vectors of another dimension");
      }
      for (Expr query : queries) {
        if (!areEqual(then.hits(query), now.hits(query))) {
          throw new ConflictException("another transaction has changed the hits of " + query);
        }
      }
    }
  }

  private static boolean areEqual(Hits then, Hits now) throws IOException {
    while (then.next()) {
      if (!now.next() || !then.annotation().equals(now.annotation())) {
        return false;
      }
    }
    return !now.next();
  }
}
