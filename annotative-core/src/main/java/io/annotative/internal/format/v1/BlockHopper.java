package io.annotative.internal.format.v1;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.IndexedHopper;
import java.io.IOException;

/** Hops over a stored list, keeping the last block that it decoded. */
final class BlockHopper extends IndexedHopper {
  private final StoredList list;
  private final ListCursor block;

  BlockHopper(StoredList list) {
    super(list.count());
    this.list = list;
    this.block = list.blockCursor(true);
  }

  @Override
  protected long rank(boolean byEnd, long k) throws IOException {
    long[] column = byEnd ? block.ends : block.starts;
    if (block.block() < 0 || k < column[0] || k > column[block.size - 1]) {
      SkipTable skips = list.skips();
      load(skips == null ? 0 : Math.min(list.blocks() - 1, skips.find(0, byEnd, k)));
      if (k > column[block.size - 1]) {
        return list.count();
      }
    }
    return (long) block.block() * BlockWriter.SIZE + Cursor.search(column, 0, block.size, k);
  }

  @Override
  protected Annotation get(long number) throws IOException {
    load((int) (number / BlockWriter.SIZE));
    int i = (int) (number % BlockWriter.SIZE);
    return new Annotation(
        block.starts[i], block.ends[i], Value.ofBits(block.kinds[i], block.values[i]));
  }

  private void load(int number) throws IOException {
    if (number != block.block()) {
      block.load(number);
    }
  }
}
