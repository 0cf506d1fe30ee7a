package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/**
 * A way of looking at the address space. Backwards, addresses are negated and each interval's ends
 * swap, which turns τ′ into τ and ρ′ into ρ. An operator is thus written once for both.
 */
enum Direction {
  FORWARD,
  BACKWARD;

  Direction opposite() {
    return this == FORWARD ? BACKWARD : FORWARD;
  }

  /** Returns the first annotation that starts at or after {@code k}, as seen from here. */
  Annotation tau(Hopper hopper, long k) throws IOException {
    return this == FORWARD ? hopper.tau(k) : hopper.tauBack(-k);
  }

  /** Returns the first annotation that ends at or after {@code k}, as seen from here. */
  Annotation rho(Hopper hopper, long k) throws IOException {
    return this == FORWARD ? hopper.rho(k) : hopper.rhoBack(-k);
  }

  /** Returns where the annotation starts, or {@link Cursor#END} for a sentinel. */
  long start(Annotation annotation) {
    if (annotation.isSentinel()) {
      return Cursor.END;
    }
    return this == FORWARD ? annotation.start() : -annotation.end();
  }

  /** Returns where the annotation ends, or {@link Cursor#END} for a sentinel. */
  long end(Annotation annotation) {
    if (annotation.isSentinel()) {
      return Cursor.END;
    }
    return this == FORWARD ? annotation.end() : -annotation.start();
  }

  Annotation interval(long start, long end) {
    return this == FORWARD ? new Annotation(start, end) : new Annotation(-end, -start);
  }

  /** Returns the sentinel that lies ahead. */
  Annotation none() {
    return this == FORWARD ? Annotation.AFTER_ALL : Annotation.BEFORE_ALL;
  }
}
