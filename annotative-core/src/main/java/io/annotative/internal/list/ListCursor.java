package io.annotative.internal.list;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.jspecify.annotations.Nullable;

/** Reads a {@link StoredList}, decoding only the blocks and the parts of them that are sought. */
public final class ListCursor extends Cursor {
  /** Spans are mostly coded as gaps, which decode much faster than they are sought. */
  private static final int SPANS_THROUGH_BITS = 6;

  /** With so many keys in a block, it pays to decode all its spans. */
  private static final int MANY_KEYS = 24;

  private final StoredList list;
  private final @Nullable SkipTable skips;
  private final int blocks;
  private final boolean wholeBlocks;
  private final BlockReader reader = new BlockReader();
  private int nextBlock;
  private long offset;
  private long previousStart;

  // While probing: the search in the encoded block, or how many of its points had to be decoded.
  private @Nullable BlockSearch searcher;
  private int decoded;
  private @Nullable SpanSearch spanSearcher;
  private long lastStart = -END;
  private long lastEnd = -END;

  ListCursor(StoredList list, boolean withValues, boolean wholeBlocks) {
    super(list.count(), list.shape().points(), withValues && list.shape().valued());
    this.list = list;
    this.skips = list.skips();
    this.blocks = list.blocks();
    this.wholeBlocks = wholeBlocks;
    if (ends != starts) {
      readThroughBits = SPANS_THROUGH_BITS;
    }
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
    if (wholeBlocks || skips == null || (ends != starts && wanted == BATCH)) {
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

  @Override
  public void probe(
      boolean byEnd, long[] keys, int count, long offset, long[] foundStarts, long[] foundEnds)
      throws IOException {
    if (skips == null || (ends != starts && !list.shape().disjoint())) {
      super.probe(byEnd, keys, count, offset, foundStarts, foundEnds);
    } else if (ends != starts) {
      findSpans(skips, byEnd, keys, count, offset, foundStarts, foundEnds);
    } else {
      findPoints(skips, false, keys, count, offset, null, foundStarts);
      System.arraycopy(foundStarts, 0, foundEnds, 0, count);
    }
  }

  @Override
  public void probeAround(
      long[] keys, int count, long offset, Lookback lookback, long[] before, long[] found)
      throws IOException {
    if (skips == null || ends != starts) {
      super.probeAround(keys, count, offset, lookback, before, found);
    } else {
      findPoints(skips, false, keys, count, offset, before, found);
    }
  }

  @Override
  public void probeExactly(long[] keys, int count, long offset, long[] found, long[] scratch)
      throws IOException {
    if (skips == null || ends != starts) {
      super.probeExactly(keys, count, offset, found, scratch);
    } else {
      findPoints(skips, true, keys, count, offset, null, found);
    }
  }

  @Override
  public int probeValues(long[] keys, int count, int[] which, byte[] foundKinds, long[] foundValues)
      throws IOException {
    if (skips == null || ends != starts || !valued) {
      return super.probeValues(keys, count, which, foundKinds, foundValues);
    }
    BlockSearch search = searcher != null ? searcher : new BlockSearch();
    searcher = search;
    int found = 0;
    for (int i = 0; i < count && (keys[i] <= lastStart || enter(skips, keys[i], search)); ) {
      int first = found;
      int from = i;
      // The values' array has room for the starts that are found, until their values replace them.
      i =
          decoded > 0
              ? findDecoded(keys, i, count, 0, null, foundValues)
              : search.match(keys, i, count, 0, foundValues);
      for (int at = from; at < i; at++) {
        which[found] = at;
        found += (int) ((foundValues[at] - keys[at] - 1) >>> 63);
      }
      for (int at = first; at < found; at++) {
        long key = keys[which[at]];
        int number = decoded > 0 ? searchBatch(starts, 0, decoded, key) : search.indexOf(key);
        reader.value(number, foundKinds, foundValues, at);
      }
    }
    return found;
  }

  @Override
  public long endOfWitness(long from, long to, ValueTest test) throws IOException {
    if (skips == null || !list.shape().disjoint()) {
      return super.endOfWitness(from, to, test);
    }
    SpanSearch search = spanSearch();
    for (long key = from; key <= lastStart || enterSpans(skips, false, key, false); ) {
      long end = search.endOfWitness(key, to, test);
      if (end != END) {
        return end;
      }
      key = lastStart + 1;
    }
    return END;
  }

  private void findSpans(
      SkipTable table,
      boolean byEnd,
      long[] keys,
      int count,
      long shift,
      long[] foundStarts,
      long[] foundEnds)
      throws IOException {
    SpanSearch search = spanSearch();
    long spacing = count > MANY_KEYS ? (keys[count - 1] - keys[0]) / (count - 1) : END;
    for (int i = 0; i < count; ) {
      long key = keys[i] + shift;
      if (key > (byEnd ? lastEnd : lastStart)) {
        boolean many = spacing < (lastStart - previousStart) / MANY_KEYS;
        if (!enterSpans(table, byEnd, key, many)) {
          Arrays.fill(foundStarts, i, count, END);
          Arrays.fill(foundEnds, i, count, END);
          break;
        }
      }
      long limit = byEnd ? lastEnd : lastStart;
      i = search.probe(byEnd, keys, i, count, shift, limit, foundStarts, foundEnds);
    }
    standOn(foundStarts[count - 1], foundEnds[count - 1]);
  }

  private SpanSearch spanSearch() {
    if (spanSearcher == null) {
      spanSearcher = new SpanSearch(reader);
    }
    return spanSearcher;
  }

  /** Opens the block that holds the first start or end from {@code key} on, if there is one. */
  private boolean enterSpans(SkipTable table, boolean byEnd, long key, boolean many)
      throws IOException {
    int block = table.find(nextBlock, byEnd, key);
    if (block == blocks) {
      return false;
    }
    open(block);
    spanSearch().open(lastStart, many);
    return true;
  }

  /** Opens the block that holds the first start from {@code key} on, if there is one. */
  private boolean enter(SkipTable table, long key, BlockSearch search) throws IOException {
    int block = table.find(nextBlock, false, key);
    if (block == blocks) {
      return false;
    }
    open(block);
    decoded = reader.search(search, previousStart, lastStart) ? 0 : reader.decode(BATCH, this);
    return true;
  }

  /** Probes a list of points in its encoded form, and stands on the last point found. */
  private void findPoints(
      SkipTable table,
      boolean exactly,
      long[] keys,
      int count,
      long shift,
      long @Nullable [] before,
      long[] found)
      throws IOException {
    BlockSearch search = searcher != null ? searcher : new BlockSearch();
    searcher = search;
    for (int i = 0; i < count; ) {
      if (keys[i] + shift > lastStart && !enter(table, keys[i] + shift, search)) {
        Arrays.fill(found, i, count, END);
        if (before != null) {
          Arrays.fill(before, i, count, table.lastStart(blocks - 1));
        }
        break;
      }
      if (decoded > 0) {
        i = findDecoded(keys, i, count, shift, before, found);
      } else {
        i =
            exactly
                ? search.match(keys, i, count, shift, found)
                : search.find(keys, i, count, shift, before, found);
      }
    }
    long last = found[count - 1];
    size = last == END ? 1 : Math.max(1, decoded);
    index = size == 1 ? 0 : search(starts, 0, size, last);
    starts[index] = last;
  }

  private int findDecoded(
      long[] keys, int i, int count, long shift, long @Nullable [] before, long[] found) {
    for (; i < count && keys[i] + shift <= lastStart; i++) {
      int at = searchBatch(starts, 0, decoded, keys[i] + shift);
      found[i] = starts[at];
      if (before != null) {
        before[i] = at == 0 ? previousStart : starts[at - 1];
      }
    }
    return i;
  }

  private void open(int block) throws IOException {
    if (skips != null && block != nextBlock) {
      offset = block == 0 ? 0 : skips.endOffset(block - 1);
      lastStart = block == 0 ? lastStart : skips.lastStart(block - 1);
    }
    offset = list.openBlock(block, block == 0 ? 0 : offset, lastStart, reader);
    previousStart = lastStart;
    nextBlock = block + 1;
    if (skips != null) {
      lastStart = skips.lastStart(block);
      lastEnd = ends == starts ? lastStart : skips.lastEnd(block);
    }
  }
}
