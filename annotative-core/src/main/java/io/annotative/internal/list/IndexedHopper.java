package io.annotative.internal.list;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.QueryScope;
import java.io.IOException;

/** A hopper over a list whose annotations can be reached by their number. */
public abstract class IndexedHopper implements Hopper {
  private final long count;

  protected IndexedHopper(long count) {
    this.count = count;
  }

  /** Returns how many annotations start (or end) before {@code k}. */
  protected abstract long rank(boolean byEnd, long k) throws IOException;

  protected abstract Annotation get(long number) throws IOException;

  @Override
  public final Annotation tau(long k) throws IOException {
    return at(rank(false, clamp(k)));
  }

  @Override
  public final Annotation rho(long k) throws IOException {
    return at(rank(true, clamp(k)));
  }

  @Override
  public final Annotation tauBack(long k) throws IOException {
    return at(rank(true, clamp(k) + 1) - 1);
  }

  @Override
  public final Annotation rhoBack(long k) throws IOException {
    return at(rank(false, clamp(k) + 1) - 1);
  }

  private Annotation at(long number) throws IOException {
    QueryScope.tick();
    if (number < 0) {
      return Annotation.BEFORE_ALL;
    }
    return number < count ? get(number) : Annotation.AFTER_ALL;
  }

  private static long clamp(long k) {
    return Math.max(-Cursor.END, Math.min(Cursor.END, k));
  }
}
