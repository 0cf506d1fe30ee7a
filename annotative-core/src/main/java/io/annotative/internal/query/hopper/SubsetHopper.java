package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.BarrenStretches;
import java.io.IOException;

/** Some of another hopper's annotations. */
final class SubsetHopper extends OperatorHopper {
  /** Decides on a candidate, and says how far to go on if it fails. */
  interface Judge {
    /** Means that the candidate passes. */
    long PASS = Long.MIN_VALUE;

    /** Returns {@link #PASS}, or an address before which no later candidate that passes ends. */
    long judge(Direction direction, Annotation candidate) throws IOException;
  }

  private final Hopper candidates;
  private final Judge judge;

  /** For each direction, where no candidate that passes ends. */
  private final BarrenStretches[] barren = {new BarrenStretches(), new BarrenStretches()};

  SubsetHopper(Hopper candidates, Judge judge) {
    this.candidates = candidates;
    this.judge = judge;
  }

  @Override
  Annotation firstStarting(Direction direction, long k) throws IOException {
    return from(direction, direction.tau(candidates, k));
  }

  @Override
  Annotation firstEnding(Direction direction, long k) throws IOException {
    return from(direction, direction.rho(candidates, k));
  }

  private Annotation from(Direction direction, Annotation candidate) throws IOException {
    BarrenStretches known = barren[direction == Direction.FORWARD ? 0 : 1];
    long first = direction.end(candidate);
    long steps = 0;
    while (!candidate.isSentinel()) {
      long verdict = judge.judge(direction, candidate);
      if (verdict == Judge.PASS) {
        break;
      }
      long next = Math.max(verdict, direction.end(candidate) + 1);
      candidate = direction.rho(candidates, known.leap(next, ++steps));
    }
    known.note(first, direction.end(candidate), steps);
    return candidate;
  }
}
