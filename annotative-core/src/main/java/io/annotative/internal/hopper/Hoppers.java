package io.annotative.internal.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Shape;
import io.annotative.internal.plan.HitTest;
import io.annotative.internal.plan.Plan;
import io.annotative.internal.plan.Sequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** Builds the tree of hoppers for a plan. */
public final class Hoppers {
  private final @Nullable Partition partition;

  /** Makes a builder whose hits cross no document of {@code partition}, if there is one. */
  public Hoppers(@Nullable Partition partition) {
    this.partition = partition;
  }

  /** Returns a new hopper. */
  public Hopper open(Plan plan) throws IOException {
    if (plan instanceof Plan.Leaf leaf) {
      return leaf.list().hopper();
    } else if (plan instanceof Plan.Filter filter) {
      List<Hopper> rights = new ArrayList<>();
      for (Plan right : filter.rights()) {
        rights.add(open(right));
      }
      return new SubsetHopper(open(filter.left()), new WitnessJudge(filter, rights, partition));
    } else if (plan instanceof Plan.Pair pair) {
      return pair(pair);
    } else if (plan instanceof Plan.Adjacent adjacent) {
      return sequence(
          new Sequence.Chain(
              adjacent.operands().stream().<Sequence>map(Sequence.Step::new).toList()));
    } else if (plan instanceof Plan.Matches matches) {
      return sequence(matches.pattern());
    } else if (plan instanceof Plan.Where where) {
      return where(open(where.operand()), test(where.test()));
    } else if (plan instanceof Plan.Windows windows) {
      return new WindowHopper(windows);
    }
    return (plan instanceof Plan.Targets links ? targets(links) : new HeapList()).hopper();
  }

  private Hopper pair(Plan.Pair pair) throws IOException {
    Hopper all = new PairHopper(pair, open(pair.left()), open(pair.right()));
    long maxWidth = pair.shape().maxWidth();
    Partition documents = partition;
    if (pair.join() == Plan.Join.OR || (documents == null && maxWidth == Shape.UNBOUNDED)) {
      return all;
    }
    return where(
        all,
        hit ->
            width(hit) <= maxWidth
                && (documents == null || documents.startOf(hit.end()) <= hit.start()));
  }

  private Hopper sequence(Sequence pattern) throws IOException {
    IdentityHashMap<Plan, Hopper> hoppers = new IdentityHashMap<>();
    for (Plan step : pattern.steps()) {
      if (!hoppers.containsKey(step)) {
        hoppers.put(step, open(step));
      }
    }
    return new SequenceHopper(pattern, hoppers);
  }

  private interface Condition {
    boolean holds(Annotation hit) throws IOException;
  }

  private static Hopper where(Hopper candidates, Condition condition) {
    return new SubsetHopper(
        candidates,
        (direction, hit) -> condition.holds(hit) ? SubsetHopper.Judge.PASS : direction.end(hit));
  }

  private static Condition test(HitTest test) throws IOException {
    if (test instanceof HitTest.Width range) {
      return hit -> range.min() <= width(hit) && width(hit) <= range.max();
    }
    if (test instanceof HitTest.ValueIs is) {
      return hit ->
          hit.value().isPresent()
              && is.comparison().accepts(hit.value().compareNumerically(is.bound()));
    }
    if (test instanceof HitTest.InOneDocument one) {
      return hit -> one.partition().startOf(hit.end()) <= hit.start();
    }
    HitTest.WordCount count = (HitTest.WordCount) test;
    Hopper marks = count.marks().hopper();
    return hit -> {
      long words = 0;
      for (long at = hit.start(); at <= hit.end() && words <= count.words(); ) {
        Annotation run = marks.rho(at);
        words += Math.max(at, Math.min(run.start(), hit.end() + 1)) - at;
        at = Math.min(run.end(), hit.end()) + 1;
      }
      return words == count.words();
    };
  }

  private HeapList targets(Plan.Targets links) throws IOException {
    long[] addresses = new long[0];
    int count = 0;
    for (Plan operand : links.operands()) {
      Hopper hopper = open(operand);
      for (Annotation a = hopper.tau(Cursor.BEGIN);
          !a.isSentinel();
          a = hopper.tau(a.start() + 1)) {
        if (a.value().isLong() && links.source().holds(a.value().longValue())) {
          addresses = ArrayUtil.grow(addresses, count + 1);
          addresses[count++] = a.value().longValue();
        }
      }
    }
    return HeapList.ofAddresses(addresses, count);
  }

  private static long width(Annotation hit) {
    return hit.end() - hit.start() + 1;
  }
}
