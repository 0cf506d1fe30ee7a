package io.annotative.internal.format.v1;

import io.annotative.internal.list.Cursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the starts of a stored list one at a time, where they lie encoded. It suits a caller that
 * takes one or two here and there, and that knows them to exist: it has no exhausted state.
 */
public final class StartReader {
  private final StoredList list;
  private final @Nullable SkipTable skips;
  private final BlockReader reader = new BlockReader();
  private int nextBlock;

  /** No start in the open block is greater. */
  private long lastStart = -Cursor.END;

  public StartReader(StoredList list) {
    this.list = list;
    this.skips = list.skips();
  }

  /** Returns the start after the one last returned, or at first the list's first. */
  public long next() throws IOException {
    if (reader.remaining() == 0) {
      open(nextBlock);
    }
    return reader.takeStart();
  }

  /** Returns the first start from {@code key} on. The key must exceed the start last returned. */
  public long advance(long key) throws IOException {
    if (key > lastStart) {
      open(skips == null ? 0 : skips.find(nextBlock, false, key));
    }
    // A merge reads every start, so for it the next one is always the answer.
    long start = reader.takeStart();
    if (start < key) {
      reader.skip(key, Cursor.BEGIN, lastStart);
      do {
        start = reader.takeStart();
      } while (start < key);
    }
    return start;
  }

  private void open(int block) throws IOException {
    long offset = 0;
    if (skips != null && block > 0) {
      offset = skips.endOffset(block - 1);
      lastStart = skips.lastStart(block - 1);
    }
    list.openBlock(block, offset, lastStart, reader);
    lastStart = skips == null ? Cursor.END : skips.lastStart(block);
    nextBlock = block + 1;
  }
}
