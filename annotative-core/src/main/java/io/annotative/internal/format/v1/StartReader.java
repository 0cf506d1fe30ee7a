package io.annotative.internal.format.v1;

import io.annotative.internal.list.Cursor;
import java.io.IOException;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads the starts of a stored list one at a time. It has no exhausted state, so the caller must
 * know them to exist. For one that takes a few here and there, it reads them where they lie
 * encoded. For one that has taken most of a block, it decodes the next whole.
 */
public final class StartReader {
  private StoredList list;
  private @Nullable SkipTable skips;
  private final BlockReader reader = new BlockReader();
  private int nextBlock;

  /** No start in the open block is greater. */
  private long lastStart = -Cursor.END;

  /** How many starts have been returned from the open block. */
  private int taken;

  // The open block's starts, if they were decoded, and the part of them that is left.
  private long[] decoded = LongsRef.EMPTY_LONGS;
  private int at;
  private int size;

  public StartReader(StoredList list) {
    this.list = list;
    this.skips = list.skips();
  }

  /** Starts again on another list, and keeps its buffers. */
  public StartReader reset(StoredList other) {
    list = other;
    skips = other.skips();
    lastStart = -Cursor.END;
    nextBlock = taken = at = size = 0;
    return this;
  }

  /** Reads all the starts of a list of one block, in place of any other call. */
  public void readAll(long[] into) throws IOException {
    open(0);
    reader.decodeStarts(reader.remaining(), into);
  }

  /** Returns the start after the one last returned, or at first the list's first. */
  public long next() throws IOException {
    taken++;
    return at < size ? decoded[at++] : nextSlowly();
  }

  private long nextSlowly() throws IOException {
    if (size > 0 || nextBlock == 0 || reader.remaining() == 0) {
      open(nextBlock);
    }
    return size > 0 ? decoded[at++] : reader.takeStart();
  }

  /** Returns the first start from {@code key} on. The key must exceed the start last returned. */
  public long advance(long key) throws IOException {
    taken++;
    if (key > lastStart) {
      open(skips == null ? 0 : skips.find(nextBlock, false, key));
    }
    if (size == 0) {
      return advanceEncoded(key);
    }
    while (decoded[at] < key) {
      at++;
    }
    return decoded[at++];
  }

  private long advanceEncoded(long key) throws IOException {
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
    at = 0;
    size = taken > BlockWriter.SIZE / 4 ? reader.remaining() : 0;
    taken = 0;
    if (size > 0) {
      decoded = decoded.length > 0 ? decoded : new long[BlockWriter.SIZE];
      reader.decodeStarts(size, decoded);
    }
  }
}
