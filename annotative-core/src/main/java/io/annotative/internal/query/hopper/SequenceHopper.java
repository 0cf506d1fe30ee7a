package io.annotative.internal.query.hopper;

import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.BarrenStretches;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import io.annotative.internal.query.plan.Plan;
import io.annotative.internal.query.plan.Sequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** {@code NEXT} with any alternatives: from each possible start, it follows every way through. */
final class SequenceHopper extends CombiningHopper {
  private final Sequence pattern;
  private final IdentityHashMap<Plan, Hopper> hoppers;

  /** For each direction, where no match starts. */
  private final BarrenStretches[] barren = {new BarrenStretches(), new BarrenStretches()};

  /** {@code hoppers} has an entry for each step of the pattern. */
  SequenceHopper(Sequence pattern, IdentityHashMap<Plan, Hopper> hoppers) {
    this.pattern = pattern;
    this.hoppers = hoppers;
  }

  @Override
  long earliestEnd(Direction d, long k) throws IOException {
    BarrenStretches known = barren[d == Direction.FORWARD ? 0 : 1];
    long best = Cursor.END;
    long from = k;
    long steps = 0;
    long start = nextStart(d, pattern, k);
    while (start < best) {
      Set<Long> matches = follow(d, pattern, Set.of(start));
      long next = start + 1;
      if (matches.isEmpty()) {
        next = known.leap(next, ++steps);
      } else {
        best = Math.min(best, Collections.min(matches) - 1);
        known.note(from, start, steps);
        from = next;
        steps = 0;
      }
      start = nextStart(d, pattern, next);
    }
    known.note(from, start, steps);
    return best;
  }

  /** Returns an address from {@code k} on before which no match starts. */
  private long nextStart(Direction d, Sequence sequence, long k) throws IOException {
    if (sequence instanceof Sequence.Step step) {
      return d.start(d.tau(requireNonNull(hoppers.get(step.plan())), k));
    }
    if (sequence instanceof Sequence.Choice choice) {
      long least = Cursor.END;
      for (Sequence option : choice.options()) {
        least = Math.min(least, nextStart(d, option, k));
      }
      return least;
    }
    // Every part must still lie ahead; and where the parts before one have a bounded width, the
    // match starts at most that far before it. This also ends the search among endless windows.
    long start = k;
    long before = 0;
    for (Sequence part : inOrder(d, (Sequence.Chain) sequence)) {
      long next = nextStart(d, part, start);
      if (next == Cursor.END) {
        return next;
      }
      start = before < Shape.UNBOUNDED ? Math.max(start, next - before) : start;
      for (Plan step : part.steps()) {
        before = Math.min(Shape.UNBOUNDED, before + step.shape().maxWidth());
      }
    }
    return start;
  }

  /** Returns the addresses just after the matches that start at any of {@code starts}. */
  private Set<Long> follow(Direction d, Sequence sequence, Set<Long> starts) throws IOException {
    if (sequence instanceof Sequence.Chain chain) {
      for (Sequence part : inOrder(d, chain)) {
        starts = starts.isEmpty() ? starts : follow(d, part, starts);
      }
      return starts;
    }
    Set<Long> after = new HashSet<>();
    if (sequence instanceof Sequence.Choice choice) {
      for (Sequence option : choice.options()) {
        after.addAll(follow(d, option, starts));
      }
    } else {
      Hopper hopper = requireNonNull(hoppers.get(((Sequence.Step) sequence).plan()));
      for (long start : starts) {
        Annotation hit = d.tau(hopper, start);
        if (d.start(hit) == start) {
          after.add(d.end(hit) + 1);
        }
      }
    }
    return after;
  }

  private static List<Sequence> inOrder(Direction d, Sequence.Chain chain) {
    if (d == Direction.FORWARD) {
      return chain.parts();
    }
    List<Sequence> reversed = new ArrayList<>(chain.parts());
    Collections.reverse(reversed);
    return reversed;
  }
}
