package io.annotative.internal.replay;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Shape;
import io.annotative.internal.list.ValueSummary;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parts whose ranges share no address, one after another. */
final class Concatenation extends DerivedList {
  private final List<Part> parts;

  private Concatenation(List<Part> parts, Shape shape) {
    super(shape);
    this.parts = parts;
  }

  /** Joins one or more parts that are in address order. */
  static AnnotationList of(List<Part> parts) {
    if (parts.size() == 1) {
      return parts.get(0).list();
    }
    Shape shape = parts.get(0).list().shape();
    for (int i = 1; i < parts.size(); i++) {
      shape = union(shape, parts.get(i).list().shape(), true);
    }
    return new Concatenation(parts, shape);
  }

  @Override
  public long count() throws IOException {
    long count = 0;
    for (Part part : parts) {
      count += part.list().count();
    }
    return count;
  }

  @Override
  public void summarize(ValueSummary into) throws IOException {
    for (Part part : parts) {
      part.list().summarize(into);
    }
  }

  @Override
  public Cursor cursor(boolean withValues) {
    return new Batches(withValues) {
      private int part;
      private @Nullable Cursor source;

      @Override
      protected int fill(long minStart, long minEnd) throws IOException {
        long least = Math.max(from, Math.max(minStart, minEnd));
        for (; part < parts.size(); part++, source = null) {
          if (parts.get(part).last() >= least) {
            source = source != null ? source : parts.get(part).list().cursor(valued);
            int taken = take(source, minStart, minEnd);
            if (taken > 0) {
              return taken;
            }
          }
        }
        return 0;
      }
    };
  }

  @Override
  public Hopper hopper() {
    return new Hopper() {
      private final @Nullable Hopper[] hoppers = new Hopper[parts.size()];

      @Override
      public Annotation tau(long k) throws IOException {
        return forwards(k, false);
      }

      @Override
      public Annotation rho(long k) throws IOException {
        return forwards(k, true);
      }

      @Override
      public Annotation tauBack(long k) throws IOException {
        return backwards(k, true);
      }

      @Override
      public Annotation rhoBack(long k) throws IOException {
        return backwards(k, false);
      }

      private Annotation forwards(long k, boolean byEnd) throws IOException {
        Annotation found = Annotation.AFTER_ALL;
        for (int i = reaching(k); i < hoppers.length && found.isSentinel(); i++) {
          found = byEnd ? of(i).rho(k) : of(i).tau(k);
        }
        return found;
      }

      private Annotation backwards(long k, boolean byEnd) throws IOException {
        Annotation found = Annotation.BEFORE_ALL;
        for (int i = Math.min(reaching(k), hoppers.length - 1); i >= 0 && found.isSentinel(); i--) {
          found = byEnd ? of(i).tauBack(k) : of(i).rhoBack(k);
        }
        return found;
      }

      private Hopper of(int part) throws IOException {
        Hopper hopper = hoppers[part];
        if (hopper == null) {
          hoppers[part] = hopper = parts.get(part).list().hopper();
        }
        return hopper;
      }
    };
  }

  /** Returns the first part whose range ends at or after {@code k}, or the number of parts. */
  private int reaching(long k) {
    int low = 0;
    for (int high = parts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).last() < k) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
