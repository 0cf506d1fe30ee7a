package io.annotative.internal.store.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.BarrenStretches;
import io.annotative.internal.list.Cursor;
import java.io.IOException;

/** The annotations of a list that lie within none of some ranges: gaps, or deleted ranges. */
final class Uncovered extends DerivedList {
  private final AnnotationList source;
  private final AnnotationList ranges;

  Uncovered(AnnotationList source, AnnotationList ranges) {
    super(source.shape());
    this.source = source;
    this.ranges = ranges;
  }

  @Override
  public Cursor cursor(boolean withValues) throws IOException {
    Cursor all = source.cursor(withValues);
    Cursor range = ranges.cursor(false);
    return new Batches(withValues) {
      private long coveredBefore = BEGIN;

      @Override
      protected int fill(long minStart, long minEnd) throws IOException {
        int kept = 0;
        while (kept == 0) {
          int taken = take(all, minStart, Math.max(minEnd, coveredBefore));
          if (taken == 0) {
            return 0;
          }
          range.seekEnd(ends[0]);
          if (range.start() > starts[taken - 1]) {
            return taken;
          }
          for (int i = 0; i < taken; i++) {
            range.seekEnd(ends[i]);
            if (range.start() > starts[i]) {
              copy(this, i, kept++);
            } else {
              coveredBefore = range.end() + 1;
            }
          }
        }
        return kept;
      }
    };
  }

  @Override
  public Hopper hopper() throws IOException {
    Hopper all = source.hopper();
    Hopper range = ranges.hopper();
    // On a derived list ρ costs two hops, which would multiply from level to level.
    boolean leaps = !(source instanceof DerivedList);
    long reach = shape().maxWidth() - 1;
    return new Hops() {
      // Where nothing that is left starts and, in negated addresses, where nothing ends.
      private final BarrenStretches ahead = new BarrenStretches();
      private final BarrenStretches behind = new BarrenStretches();

      @Override
      public Annotation tau(long k) throws IOException {
        Annotation found = all.tau(k);
        long first = found.start();
        long steps = 0;
        while (!found.isSentinel()) {
          Annotation cover = range.rho(found.end());
          if (!cover.contains(found)) {
            break;
          }
          long after = cover.end() + 1;
          long next = ahead.leap(found.start() + 1, ++steps);
          found =
              leaps && next == found.start() + 1
                  ? all.rho(after)
                  : all.tau(Math.max(next, after - reach));
        }
        ahead.note(first, Math.min(found.start(), Cursor.END), steps);
        return found;
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        Annotation found = all.tauBack(k);
        long last = found.end();
        long steps = 0;
        while (!found.isSentinel()) {
          Annotation cover = range.rhoBack(found.start());
          if (!cover.contains(found)) {
            break;
          }
          long before = cover.start() - 1;
          long next = -behind.leap(1 - found.end(), ++steps);
          found =
              leaps && next == found.end() - 1
                  ? all.rhoBack(before)
                  : all.tauBack(Math.min(next, before + reach));
        }
        behind.note(-last, -Math.max(found.end(), -Cursor.END), steps);
        return found;
      }
    };
  }
}
