package io.annotative.internal.query.hopper;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.QueryScope;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/**
 * An operator's four methods, from two that take a direction.
 *
 * <p>It remembers each method's last answer, which holds for every k between the one asked and the
 * answer itself. Operators ask their operands much the same thing several times, and without this
 * the work would multiply with each level of the tree.
 */
abstract class OperatorHopper implements Hopper {
  private final long[] asked = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
  private final Annotation[] answers = {
    Annotation.AFTER_ALL, Annotation.AFTER_ALL, Annotation.AFTER_ALL, Annotation.AFTER_ALL
  };

  abstract Annotation firstStarting(Direction direction, long k) throws IOException;

  abstract Annotation firstEnding(Direction direction, long k) throws IOException;

  @Override
  public final Annotation tau(long k) throws IOException {
    return hop(Direction.FORWARD, false, clamp(k));
  }

  @Override
  public final Annotation rho(long k) throws IOException {
    return hop(Direction.FORWARD, true, clamp(k));
  }

  @Override
  public final Annotation tauBack(long k) throws IOException {
    return hop(Direction.BACKWARD, false, -clamp(k));
  }

  @Override
  public final Annotation rhoBack(long k) throws IOException {
    return hop(Direction.BACKWARD, true, -clamp(k));
  }

  private Annotation hop(Direction direction, boolean byEnd, long k) throws IOException {
    if (k == Cursor.END) {
      return direction.none();
    }
    int method = (direction == Direction.FORWARD ? 0 : 2) + (byEnd ? 1 : 0);
    Annotation known = answers[method];
    if (k < asked[method] || k > (byEnd ? direction.end(known) : direction.start(known))) {
      QueryScope.tick();
      answers[method] = byEnd ? firstEnding(direction, k) : firstStarting(direction, k);
      asked[method] = k;
    }
    return answers[method];
  }

  private static long clamp(long k) {
    return Math.max(-Cursor.END, Math.min(Cursor.END, k));
  }
}
