package io.annotative.internal.format.v1;

import io.annotative.internal.list.Cursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A place among the blocks of a list, with that block open in a reader. */
final class BlockWalk {
  final BlockReader reader = new BlockReader();
  private final StoredList list;
  private final @Nullable SkipTable skips;
  private final int blocks;
  private long offset;

  /** The block after the open one. */
  int next;

  // The last start before the open block and, given a skip table, the last start and end in it.
  long previousStart;
  long lastStart = -Cursor.END;
  long lastEnd = -Cursor.END;

  BlockWalk(StoredList list) {
    this.list = list;
    this.skips = list.skips();
    this.blocks = list.blocks();
  }

  void open(int block) throws IOException {
    if (skips != null && block != next) {
      offset = block == 0 ? 0 : skips.endOffset(block - 1);
      lastStart = block == 0 ? lastStart : skips.lastStart(block - 1);
    }
    offset = list.openBlock(block, block == 0 ? 0 : offset, lastStart, reader);
    previousStart = lastStart;
    next = block + 1;
    if (skips != null) {
      lastStart = skips.lastStart(block);
      lastEnd = list.shape().points() ? lastStart : skips.lastEnd(block);
    }
  }

  /**
   * Opens the later block that holds the first start (or end) from {@code key} on, if there is one.
   */
  boolean enter(SkipTable table, boolean byEnd, long key) throws IOException {
    int block = table.find(next, byEnd, key);
    if (block == blocks) {
      return false;
    }
    open(block);
    return true;
  }
}
