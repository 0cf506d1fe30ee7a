package io.annotative.store;

import io.annotative.Hopper;
import io.annotative.internal.Tasks;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.internal.query.plan.Planner;
import io.annotative.query.Expr;
import java.io.IOException;

/** A snapshot's lists, which are read in place. */
record SnapshotLists(Snapshot snapshot) implements IndexLists {
  @Override
  public <T> T read(Tasks.Task<T> task) throws IOException {
    return snapshot.gate().call(task);
  }

  @Override
  public ListSource source() {
    return snapshot.lists();
  }

  @Override
  public Plan plan(Expr query) throws IOException {
    return Planner.innermost(Evaluator.of(query, snapshot.lists()).levels());
  }

  @Override
  public Hopper hopper(Expr query) throws IOException {
    return snapshot.hopper(query);
  }

  @Override
  public boolean hasGap(long start, long end) {
    return snapshot.hasGap(start, end);
  }
}
