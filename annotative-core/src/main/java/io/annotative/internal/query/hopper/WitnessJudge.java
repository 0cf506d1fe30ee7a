package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.plan.Plan;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes the annotations that have (or, negated, lack) a witness in some of several hoppers. */
final class WitnessJudge implements SubsetHopper.Judge {
  private final Plan.Filter plan;
  private final List<Hopper> rights;
  private final @Nullable Partition partition;

  WitnessJudge(Plan.Filter plan, List<Hopper> rights, @Nullable Partition partition) {
    this.plan = plan;
    this.rights = rights;
    this.partition = partition;
  }

  @Override
  public long judge(Direction direction, Annotation candidate) throws IOException {
    long next = Cursor.END;
    for (Hopper right : rights) {
      next = Math.min(next, seekWitness(direction, candidate, right));
    }
    if (plan.negated()) {
      return next == PASS ? direction.end(candidate) : PASS;
    }
    return next;
  }

  private long seekWitness(Direction d, Annotation candidate, Hopper right) throws IOException {
    long start = d.start(candidate);
    long end = d.end(candidate);
    return switch (plan.relation()) {
      case IN -> passUpTo(d.start(d.rho(right, end)), start);
      case CONTAINING -> passUpTo(d.end(d.tau(right, start)), end);
      case OVERLAPPING -> passUpTo(d.start(d.rho(right, start)), end);
      case NEAR ->
          near(d, candidate, right) || near(d.opposite(), candidate, right)
              ? PASS
              : d.start(d.rho(right, start - 1 - plan.distance())) - 1 - plan.distance();
    };
  }

  private static long passUpTo(long address, long limit) {
    return address <= limit ? PASS : address;
  }

  private boolean near(Direction d, Annotation candidate, Hopper right) throws IOException {
    long after = d.end(candidate) + 1;
    Annotation witness = d.tau(right, after);
    return d.start(witness) - after <= plan.distance()
        && (partition == null
            || partition.document(witness.start()) == partition.document(candidate.start()));
  }
}
