package io.annotative.internal.list;

/**
 * Divides an address space into documents, which no hit may cross. Each document ends in an address
 * that nothing annotates. It is immutable and may be shared between threads.
 */
public final class Partition {
  /** With documents no longer than this on average, two bits per address are worth their speed. */
  private static final int MAX_MEAN_FOR_BITMAP = 256;

  private final long[] bases;
  private final int shift;
  private final boolean bitmap;

  /**
   * An entry per 2^shift addresses. Its high half is the document of the address just before them.
   * As a bitmap, its low half has a bit for each of its 32 addresses that begins a document.
   */
  private final long[] table;

  /**
   * Takes over {@code bases}: each document's first address, from 0 and strictly increasing, then
   * the address after the last document.
   */
  public Partition(long[] bases) {
    this.bases = bases;
    int documents = bases.length - 1;
    long mean = bases[documents] / Math.max(1, documents);
    this.bitmap = mean <= MAX_MEAN_FOR_BITMAP && bases[documents] < 1L << 35;
    this.shift = bitmap ? 5 : 64 - Long.numberOfLeadingZeros(mean);
    this.table = new long[(int) (bases[documents] >>> shift) + 2];
    for (int entry = 0, document = 0; entry < table.length; entry++) {
      table[entry] = (document - 1L) << 32;
      for (; document <= documents && bases[document] >>> shift == entry; document++) {
        table[entry] |= bitmap ? 1L << (bases[document] & 31) : 0;
      }
    }
  }

  public int documents() {
    return bases.length - 1;
  }

  /** Returns a document's first address; for the number of documents, the address past them all. */
  public long base(int document) {
    return bases[document];
  }

  /** Returns the address past all the documents. */
  public long limit() {
    return bases[bases.length - 1];
  }

  /** Returns the document of an address from 0 to {@link #limit}, which counts as one more. */
  public int document(long address) {
    int slot = (int) (address >>> shift);
    long entry = table[slot];
    int before = (int) (entry >> 32);
    if (bitmap) {
      return before + Integer.bitCount((int) entry << ~address);
    }
    int last = (int) (table[slot + 1] >> 32);
    return bases[last] <= address
        ? last
        : Cursor.search(bases, before + 1, last + 1, address + 1) - 1;
  }

  /** Returns the first address of the document that holds any address, or of the nearest one. */
  public long startOf(long address) {
    return address < 0 ? Cursor.BEGIN : bases[document(Math.min(address, limit()))];
  }

  /** Returns the memory that this takes. */
  public long ramBytesUsed() {
    return (long) Long.BYTES * (bases.length + table.length);
  }
}
