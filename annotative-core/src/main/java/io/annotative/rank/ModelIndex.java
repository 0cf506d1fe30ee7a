package io.annotative.rank;

import io.annotative.Hopper;
import io.annotative.index.IndexView;
import io.annotative.internal.eval.Evaluator;
import io.annotative.internal.plan.ListSource;
import io.annotative.internal.plan.Plan;
import io.annotative.internal.plan.Planner;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import java.io.IOException;

/**
 * What ranking needs of an index beyond its {@link IndexView}. It may be shared between threads.
 */
interface ModelIndex {
  static ModelIndex of(IndexView view) {
    return view instanceof Snapshot snapshot ? new OfStore(snapshot) : new CopiedLists(view);
  }

  IndexView view();

  /** Returns the lists, for one thread. */
  ListSource lists();

  /** Returns a plan for a query's hits or, where they nest, the innermost. */
  Plan plan(Expr query) throws IOException;

  /** Returns a hopper over the same. */
  Hopper hopper(Expr query) throws IOException;

  /** Tells whether some of these addresses have been erased from a record that is still there. */
  boolean hasGap(long start, long end);

  /** A store's lists are read in place. */
  record OfStore(Snapshot view) implements ModelIndex {
    @Override
    public ListSource lists() {
      return view.lists();
    }

    @Override
    public Plan plan(Expr query) throws IOException {
      return Planner.innermost(Evaluator.of(query, view.lists()).layers());
    }

    @Override
    public Hopper hopper(Expr query) throws IOException {
      return view.hopper(query);
    }

    @Override
    public boolean hasGap(long start, long end) {
      return view.hasGap(start, end);
    }
  }
}
