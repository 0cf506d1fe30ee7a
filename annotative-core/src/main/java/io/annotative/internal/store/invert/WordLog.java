package io.annotative.internal.store.invert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The words of a buffer in the order in which they came. Appending touches no list's own memory,
 * which is what makes it quick; one counting sort at the end gathers each word's addresses.
 */
final class WordLog {
  /** An entry is a slot above a step in address, or the negation of a longer step. */
  private static final int STEP_BITS = 3;

  private static final int MAX_CHUNK = 1 << 15;

  private final List<int[]> full = new ArrayList<>();
  private int[] chunk = new int[64];
  private int used;
  private long fullBytes;
  private long first = -1;
  private long last;

  long ramBytesUsed() {
    return fullBytes + (long) Integer.BYTES * chunk.length;
  }

  /** Adds a word at or after the address of the one before. */
  void add(int slot, long address) {
    long step = address - last;
    if (step >= 1 << STEP_BITS || first < 0) {
      if (first < 0) {
        first = address;
      } else {
        append(-Math.toIntExact(step));
      }
      step = 0;
    }
    last = address;
    append((slot << STEP_BITS) | (int) step);
  }

  private void append(int entry) {
    if (used == chunk.length) {
      full.add(chunk);
      fullBytes += (long) Integer.BYTES * used;
      chunk = new int[Math.min(MAX_CHUNK, 2 * used)];
      used = 0;
    }
    chunk[used++] = entry;
  }

  /** Gathers the addresses of each of so many slots. The log cannot be used afterwards. */
  Sorted sort(int slots) {
    full.add(Arrays.copyOf(chunk, used));
    int[] ends = new int[slots];
    for (int[] entries : full) {
      count(entries, ends);
    }
    int total = 0;
    for (int slot = 0; slot < slots; slot++) {
      int count = ends[slot];
      ends[slot] = total;
      total += count;
    }
    int[] offsets = new int[total];
    int offset = 0;
    for (int[] entries : full) {
      offset = scatter(entries, offset, ends, offsets);
    }
    full.clear();
    return new Sorted(first, ends, offsets);
  }

  private static void count(int[] entries, int[] counts) {
    for (int entry : entries) {
      if (entry >= 0) {
        counts[entry >> STEP_BITS]++;
      }
    }
  }

  private static int scatter(int[] entries, int offset, int[] next, int[] offsets) {
    for (int entry : entries) {
      if (entry < 0) {
        offset = Math.subtractExact(offset, entry);
      } else {
        offset = Math.addExact(offset, entry & ((1 << STEP_BITS) - 1));
        offsets[next[entry >> STEP_BITS]++] = offset;
      }
    }
    return offset;
  }

  /** The addresses of each word, in order. */
  static final class Sorted {
    private final long first;
    private final int[] ends;
    private final int[] offsets;

    private Sorted(long first, int[] ends, int[] offsets) {
      this.first = first;
      this.ends = ends;
      this.offsets = offsets;
    }

    int from(int slot) {
      return slot == 0 ? 0 : ends[slot - 1];
    }

    int to(int slot) {
      return ends[slot];
    }

    long address(int index) {
      return first + offsets[index];
    }
  }
}
