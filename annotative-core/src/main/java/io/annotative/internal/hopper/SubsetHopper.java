package io.annotative.internal.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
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
    while (!candidate.isSentinel()) {
      long verdict = judge.judge(direction, candidate);
      if (verdict == Judge.PASS) {
        break;
      }
      candidate = direction.rho(candidates, Math.max(verdict, direction.end(candidate) + 1));
    }
    return candidate;
  }
}
