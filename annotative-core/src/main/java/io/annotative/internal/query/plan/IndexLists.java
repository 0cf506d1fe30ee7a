package io.annotative.internal.query.plan;

import io.annotative.Hopper;
import io.annotative.internal.Tasks;
import io.annotative.query.Expr;
import java.io.IOException;

/**
 * The lists of an index of either kind, over all its addresses. Ranking and upkeep read them here,
 * whatever the kind. It may be shared between threads.
 */
public interface IndexLists {
  /** Makes a call that reads the lists, during which the index stays open. */
  <T> T read(Tasks.Task<T> task) throws IOException;

  /** Returns the lists, for one thread and within a {@link #read}. */
  ListSource source();

  /** Returns, likewise, a plan for a query's hits or, where they nest, the innermost. */
  Plan plan(Expr query) throws IOException;

  /** Returns a hopper over the same, for one of the few queries that are asked again and again. */
  Hopper hopper(Expr query) throws IOException;

  /** Tells whether some of these addresses have been erased from a record that is still there. */
  boolean hasGap(long start, long end);
}
