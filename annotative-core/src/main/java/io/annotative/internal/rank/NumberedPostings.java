package io.annotative.internal.rank;

import io.annotative.internal.Values;
import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A term's postings by the numbers of their units, so that scores add into an array. Threads may
 * share it.
 *
 * <p>Units are cut into windows of 4,096. A posting is one {@code int}: its value, above its unit's
 * place in its window. So unit 5,000 with the value 3 is {@code 3 << 12 | 904}, in window 1.
 */
final class NumberedPostings {
  static final int PLACE_BITS = 12;
  static final int WINDOW = 1 << PLACE_BITS;

  /** A term in one unit of so many gets a bitmap, which then takes about as much as its entries. */
  private static final int BITMAP_SHARE = 24;

  /** A list so short is numbered again for each query, and leaves the cache to others. */
  private static final int SHORT = 64;

  /**
   * A search reads a list of up to one unit in so many whole, so numbering it costs little more.
   */
  private static final int RARE_SHARE = 32;

  /** A search passes over most of a commoner one, which is numbered after so many uses. */
  private static final int USES = 3;

  final int[] entries;

  /** The index of each window's first entry, and the number of entries. */
  final int[] firsts;

  /** For every 32 units, a bit for each in the low half, and the entries before them above it. */
  final long @Nullable [] bitmap;

  /** The length of the list. */
  final long count;

  /** What bounds the scores of all the postings, as the value of a block maximum does. */
  final long summary;

  /** The sum of the counts, unless the values are impacts. */
  final long occurrences;

  /** Whether every value is a whole number that an entry can hold. If not, this is of no use. */
  final boolean fits;

  NumberedPostings(AnnotationList list, UnitTable units, boolean impacts) throws IOException {
    this.count = list.count();
    this.entries = new int[(int) count];
    this.firsts = new int[windows(units.count()) + 1];
    long[] bits = hasBitmap(count, units.count()) ? new long[units.count() / 32 + 1] : null;
    long greatest = impacts ? 0 : Bm25.EMPTY_SUMMARY;
    long sum = 0;
    long misfits = 0;
    int size = 0;
    for (Cursor cursor = list.cursor(true); cursor.nextBatch(); ) {
      int[] numbers = units.ceilings(cursor.starts, cursor.size);
      for (int i = 0; i < cursor.size; i++) {
        int unit = numbers[i];
        long value = cursor.values[i];
        misfits |= (cursor.kinds[i] ^ Values.LONG) | (value >>> (Integer.SIZE - PLACE_BITS));
        greatest = impacts ? Math.max(greatest, value) : Bm25.summarize(greatest, value);
        sum += value >>> 8;
        if (units.start(unit) == cursor.starts[i]) {
          entries[size++] = ((int) value << PLACE_BITS) | (unit & (WINDOW - 1));
          firsts[(unit >>> PLACE_BITS) + 1] = size;
          if (bits != null) {
            bits[unit >>> 5] |= 1L << (unit & 31);
          }
        }
      }
    }
    for (int window = 1; window < firsts.length; window++) {
      firsts[window] = Math.max(firsts[window], firsts[window - 1]);
    }
    long before = 0;
    for (int i = 0; bits != null && i < bits.length; i++) {
      int own = Long.bitCount(bits[i]);
      bits[i] |= before << 32;
      before += own;
    }
    this.bitmap = bits;
    this.summary = greatest;
    this.occurrences = sum;
    this.fits = misfits == 0;
  }

  static int windows(int units) {
    return (units + WINDOW - 1) >>> PLACE_BITS;
  }

  private static boolean hasBitmap(long count, int units) {
    return count * BITMAP_SHARE >= units;
  }

  /** Returns a term's list numbered, or null if that has not yet paid for itself or has no room. */
  static @Nullable NumberedPostings of(
      String name, AnnotationList list, UnitTable units, boolean impacts, DecodedCache cache)
      throws IOException {
    long count = list.count();
    boolean rare = count <= Math.max(SHORT, units.count() / RARE_SHARE);
    long bytes =
        Integer.BYTES * (count + windows(units.count()))
            + (hasBitmap(count, units.count()) ? units.count() / 4 : 0);
    DecodedCache.Decoder<NumberedPostings> number =
        () -> new NumberedPostings(list, units, impacts);
    NumberedPostings kept =
        count <= SHORT
            ? null
            : cache.get(name, NumberedPostings.class, rare ? USES : 1, USES, bytes, number);
    return kept == null && rare ? number.decode() : kept;
  }
}
