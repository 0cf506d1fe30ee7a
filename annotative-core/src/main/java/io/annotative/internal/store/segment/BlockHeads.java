package io.annotative.internal.store.segment;

import org.apache.lucene.util.BytesRef;

/**
 * The first bytes of the first name in each block of a dictionary. The blocks lie far apart,
 * between the lists, so a search through them misses the processor's caches at every step. Once
 * filled, it may be shared between threads.
 */
final class BlockHeads {
  /** A head has this many words of eight bytes, padded with zeros. */
  private static final int WORDS = 3;

  private final long[] heads;

  BlockHeads(int blocks) {
    this.heads = new long[WORDS * blocks];
  }

  static long bytes(int blocks) {
    return (long) Long.BYTES * WORDS * blocks;
  }

  void set(int block, BytesRef name) {
    System.arraycopy(headOf(name), 0, heads, WORDS * block, WORDS);
  }

  static long[] headOf(BytesRef name) {
    long[] head = new long[WORDS];
    for (int i = 0; i < Math.min(name.length, Long.BYTES * WORDS); i++) {
      head[i >>> 3] |= (name.bytes[name.offset + i] & 0xFFL) << (56 - 8 * (i & 7));
    }
    return head;
  }

  /** Orders a block's first name and another, or returns 0 if their heads do not tell. */
  int compare(int block, long[] head) {
    for (int i = 0; i < WORDS; i++) {
      if (heads[WORDS * block + i] != head[i]) {
        return Long.compareUnsigned(heads[WORDS * block + i], head[i]);
      }
    }
    return 0;
  }
}
