package io.annotative.internal.list;

import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.LongsRef;

/**
 * Gathers addresses from 0 up in any order, and sorts them, within the limits of the query's
 * context.
 */
public final class AddressSet {
  /** Fewer addresses than this are not worth the counting. */
  private static final int MIN_FOR_RADIX = 128;

  private static final int DIGIT_BITS = 11;

  /** So many addresses are sorted between two checks. */
  private static final int STRIDE = 1 << 16;

  private final String what;
  private long[] addresses = LongsRef.EMPTY_LONGS;
  private int count;

  /** Makes a set that refusals call {@code what}. */
  public AddressSet(String what) {
    this.what = what;
  }

  public void add(long address) {
    reserve(1);
    addresses[count++] = address;
  }

  /** Adds the starts of a new cursor. */
  public void addAll(Cursor points) throws IOException {
    for (; points.nextBatch(); count += points.size) {
      reserve(points.size);
      System.arraycopy(points.starts, 0, addresses, count, points.size);
    }
  }

  public boolean isEmpty() {
    return count == 0;
  }

  private void reserve(int more) {
    if (count + more > addresses.length) {
      int capacity = Math.max(64, Math.addExact(count + more, count / 2));
      // Sorting takes as much again.
      QueryScope.checkBytes(what, 2L * Long.BYTES * capacity);
      addresses = Arrays.copyOf(addresses, capacity);
    }
  }

  /** Returns the distinct addresses as a list of points. Call it once. */
  public HeapList toList() {
    long any = 0;
    for (int i = 0; i < count; i++) {
      any |= addresses[i];
    }
    if (count < MIN_FOR_RADIX) {
      Arrays.sort(addresses, 0, count);
    } else if (any / Long.SIZE < count) {
      return sortByBitmap(any);
    } else {
      sortByDigits(any);
    }
    int distinct = Math.min(1, count);
    for (int i = 1; i < count; i++) {
      addresses[distinct] = addresses[i];
      distinct += (int) ((addresses[distinct - 1] - addresses[i]) >>> 63);
    }
    return HeapList.ofPoints(addresses, distinct);
  }

  /** For addresses so dense that a bit for each place takes less room than they do. */
  private HeapList sortByBitmap(long most) {
    long[] bitmap = new long[(int) (most >>> 6) + 1];
    for (int i = 0; i < count; i++) {
      if (i % STRIDE == 0) {
        QueryScope.check();
      }
      bitmap[(int) (addresses[i] >>> 6)] |= 1L << addresses[i];
    }
    int distinct = 0;
    for (int at = 0; at < bitmap.length; at++) {
      if (at % STRIDE == 0) {
        QueryScope.check();
      }
      for (long word = bitmap[at]; word != 0; word &= word - 1) {
        addresses[distinct++] = 64L * at + Long.numberOfTrailingZeros(word);
      }
    }
    return HeapList.ofPoints(addresses, distinct);
  }

  private void sortByDigits(long any) {
    int bits = 64 - Long.numberOfLeadingZeros(any);
    int most = Math.min(DIGIT_BITS, 32 - Integer.numberOfLeadingZeros(count));
    int passes = Math.max(1, (bits + most - 1) / most);
    int digitBits = (bits + passes - 1) / passes;
    int mask = (1 << digitBits) - 1;
    int[] places = new int[mask + 2];
    long[] spare = new long[count];
    for (int shift = 0; shift < bits; shift += digitBits) {
      long[] from = addresses;
      Arrays.fill(places, 0);
      for (int i = 0; i < count; i++) {
        places[1 + ((int) (from[i] >>> shift) & mask)]++;
      }
      for (int digit = 0; digit < mask; digit++) {
        places[digit + 1] += places[digit];
      }
      for (int done = 0; done < count; done += Math.min(STRIDE, count - done)) {
        QueryScope.check();
        for (int i = done, to = done + Math.min(STRIDE, count - done); i < to; i++) {
          spare[places[(int) (from[i] >>> shift) & mask]++] = from[i];
        }
      }
      addresses = spare;
      spare = from;
    }
  }
}
