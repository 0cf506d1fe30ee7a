package io.annotative.internal.list;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.jspecify.annotations.Nullable;

/** Reads a {@link StoredList}, decoding only the blocks and the parts of them that are sought. */
public final class ListCursor extends Cursor {
  private final StoredList list;
  private final @Nullable SkipTable skips;
  private final int blocks;
  private final boolean wholeBlocks;
  private final BlockReader reader = new BlockReader();
  private int nextBlock;
  private long offset;
  private long lastStart = -END;
  private long lastEnd = -END;

  ListCursor(StoredList list, boolean withValues, boolean wholeBlocks) {
    super(list.count(), list.shape().points(), withValues && list.shape().valued());
    this.list = list;
    this.skips = list.skips();
    this.blocks = list.blocks();
    this.wholeBlocks = wholeBlocks;
  }

  /** Returns the number of the block that the current batch comes from. */
  public int block() {
    return nextBlock - 1;
  }

  /** Points {@code into} at the bytes attached to the current block, which may be none. */
  public void attachment(ByteArrayDataInput into) {
    reader.attachment(into);
  }

  /** Makes any block the current batch, even an earlier one. */
  public void load(int block) throws IOException {
    open(block);
    size = reader.decode(BATCH, this);
    index = 0;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    if (reader.remaining() == 0 || lastStart < minStart || lastEnd < minEnd) {
      int block = nextBlock;
      if (skips != null) {
        block = minStart > lastStart ? skips.find(block, false, minStart) : block;
        block = minEnd > lastEnd ? skips.find(block, true, minEnd) : block;
      }
      if (block == blocks) {
        return 0;
      }
      open(block);
    }
    if (wholeBlocks || skips == null) {
      return reader.decode(BATCH, this);
    }
    reader.skip(minStart, minEnd, lastStart);
    return reader.decode(wanted, this);
  }

  @Override
  protected void approach(long end) throws IOException {
    if (skips != null && lastEnd < end) {
      int before = skips.find(nextBlock, true, end) - 1;
      if (before >= nextBlock) {
        open(before);
      }
      if (reader.remaining() > 0) {
        reader.skip(lastStart, BEGIN, lastStart);
      }
    }
  }

  private void open(int block) throws IOException {
    if (skips != null && block != nextBlock) {
      offset = block == 0 ? 0 : skips.endOffset(block - 1);
      lastStart = block == 0 ? lastStart : skips.lastStart(block - 1);
    }
    offset = list.openBlock(block, block == 0 ? 0 : offset, lastStart, reader);
    nextBlock = block + 1;
    if (skips != null) {
      lastStart = skips.lastStart(block);
      lastEnd = ends == starts ? lastStart : skips.lastEnd(block);
    }
  }
}
