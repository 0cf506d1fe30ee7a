package io.annotative.internal.rank;

import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.plan.ListSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model's list of units, decoded. The hits of a ranking lie far apart, so in the list each would
 * open a block of its own. It may be shared between threads.
 */
final class UnitTable {
  /** A look-up in the list costs about as much as decoding this many units in a row. */
  private static final int LOOK_UP = 24;

  /** A start, an end and a value for each unit, and for a last one past all addresses. */
  private final long[] units;

  /** For each 2^shift addresses, the first unit that starts in or after them. */
  private final int[] firsts;

  private final int shift;

  UnitTable(AnnotationList list, long limit) throws IOException {
    int count = Math.toIntExact(list.count());
    this.units = new long[3 * (count + 1)];
    this.shift = 64 - Long.numberOfLeadingZeros(limit / Math.max(1, count));
    this.firsts = new int[(int) (limit >>> shift) + 2];
    int unit = 0;
    int slot = 0;
    for (Cursor cursor = list.cursor(true); cursor.nextBatch(); ) {
      for (int i = 0; i < cursor.size; i++, unit++) {
        units[3 * unit] = cursor.starts[i];
        units[3 * unit + 1] = cursor.ends[i];
        units[3 * unit + 2] = cursor.values[i];
        while (slot <= cursor.starts[i] >>> shift) {
          firsts[slot++] = unit;
        }
      }
    }
    units[3 * count] = Cursor.END;
    Arrays.fill(firsts, slot, firsts.length, count);
  }

  /** Returns the table of a list once look-ups have paid for it, if there is room. */
  static @Nullable UnitTable of(ListSource source, String name, long count, int lookUps)
      throws IOException {
    DecodedCache cache = source.cache();
    return cache == null || count <= Cursor.BATCH
        ? null
        : cache.get(
            name,
            UnitTable.class,
            (long) LOOK_UP * lookUps,
            count,
            (3 * Long.BYTES + Integer.BYTES) * (count + 1),
            () ->
                new UnitTable(
                    Objects.requireNonNullElseGet(source.list(name), HeapList::new),
                    source.addressLimit()));
  }

  /**
   * Returns, for each of some addresses of the index, the first unit that starts at or after it.
   * The steps are loops of their own, so that the processor overlaps their cache misses.
   */
  int[] ceilings(long[] addresses, int count) {
    int[] found = new int[count];
    for (int i = 0; i < count; i++) {
      found[i] = firsts[(int) (addresses[i] >>> shift)];
    }
    for (int step = 0; step < 2; step++) {
      for (int i = 0; i < count; i++) {
        found[i] += (int) ((start(found[i]) - addresses[i]) >>> 63);
      }
    }
    for (int i = 0; i < count; i++) {
      if (start(found[i]) < addresses[i]) {
        found[i] = search(found[i], addresses[i]);
      }
    }
    return found;
  }

  /** A slot mostly holds a unit or two, but units may crowd into one. */
  private int search(int low, long address) {
    for (int high = firsts[(int) (address >>> shift) + 1]; low < high; ) {
      int middle = (low + high) >>> 1;
      if (start(middle) < address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int count() {
    return units.length / 3 - 1;
  }

  long start(int unit) {
    return units[3 * unit];
  }

  long end(int unit) {
    return units[3 * unit + 1];
  }

  long value(int unit) {
    return units[3 * unit + 2];
  }
}
