package io.annotative.internal.format.v1;

import io.annotative.internal.Values;
import io.annotative.internal.io.PageWriter;
import io.annotative.internal.list.ValueSummary;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Writes lists, one after another, in the encoding that {@link StoredList} reads.
 *
 * <pre>
 * List   = Header, Block                 with at most 128 annotations
 *        | Block+, Skip+, Header         with more; every block but the last has 128
 * Header = vLong (bytes of the blocks &lt;&lt; 4 | Flags), Widths?, Sizes?, Summary?
 * Flags  = 1 spans, 2 values, 4 some annotations overlap, 8 some nest or repeat
 * Widths = if spans: vLong least width - 1, vLong greatest width - least
 * Sizes  = if there are Skips: byte (bytes per address &lt;&lt; 4 | bytes per offset)
 * Summary = if there are values and 2,048 annotations or more: see {@link ValueSummary#write}
 * Skip   = per block: its last start, the greatest end so far (if spans), the offset of its end
 * </pre>
 *
 * <p>Addresses are stored less an origin. The owner keeps that, the number of annotations and the
 * position of the header. {@link BlockWriter} gives the grammar of a block.
 */
public final class ListWriter {
  public static final int BLOCK_SIZE = BlockWriter.SIZE;

  static final int SPANS = 1;
  static final int VALUES = 2;
  static final int OVERLAPS = 4;
  static final int NESTS = 8;
  static final int FLAG_BITS = 4;

  /** From this length on, a summary of the values adds under 3% to a list. */
  static final int MIN_SUMMARIZED = 2048;

  private final PageWriter out;
  private final long origin;
  private final BlockWriter block = new BlockWriter();
  private long[] skips = new long[3 * 8];
  private ValueSummary summary = new ValueSummary();
  private int blocks;

  private int flags;
  private long blockBytes;
  private long lastStart;
  private long lastEnd;
  private long minLength;
  private long maxLength;

  /** Makes a writer for lists whose annotations all start at or after {@code origin}. */
  public ListWriter(PageWriter out, long origin) {
    this.out = out;
    this.origin = origin;
    reset();
  }

  /**
   * Adds to the current list. Starts must not decrease. Annotations that nest or repeat are stored,
   * but the list is then not {@linkplain StoredList#minimal minimal}.
   */
  public void add(long start, long end, byte kind, long value) throws IOException {
    if (start < lastStart || end < start) {
      throw new IllegalArgumentException(
          "[" + start + ", " + end + "] is no interval, or is out of order");
    }
    BlockWriter open = block;
    if (open.count == BlockWriter.SIZE) {
      flushBlock();
    }
    if (start > lastEnd) {
      lastEnd = end;
    } else {
      flags |= start == lastStart || end <= lastEnd ? OVERLAPS | NESTS : OVERLAPS;
      lastEnd = Math.max(lastEnd, end);
    }
    lastStart = start;
    int i = open.count++;
    open.starts[i] = start;
    open.lengths[i] = end - start;
    open.kinds[i] = kind;
    open.values[i] = value;
  }

  /** Notes what the header must say of the open block. */
  private void survey() {
    long anyLength = 0;
    int anyKind = 0;
    for (int i = 0; i < block.count; i++) {
      anyLength |= block.lengths[i];
      anyKind |= block.kinds[i];
    }
    flags |= (anyLength != 0 ? SPANS : 0) | (anyKind != Values.NONE ? VALUES : 0);
    for (int i = anyLength != 0 ? block.count - 1 : 0; i >= 0; i--) {
      minLength = Math.min(minLength, block.lengths[i]);
      maxLength = Math.max(maxLength, block.lengths[i]);
    }
  }

  /** Returns the number of annotations in the current list so far. */
  public long count() {
    return (long) blocks * BlockWriter.SIZE + block.count;
  }

  /**
   * Returns where to write bytes that are to be kept with the block of the latest annotation. An
   * annotation begins a block when {@link #count} was a multiple of {@link #BLOCK_SIZE} before it.
   */
  public DataOutput attachment() {
    block.attached = true;
    return block.attachment;
  }

  /** Ends the list, which must not be empty, and returns the position to open it at. */
  public long finish() throws IOException {
    long count = count();
    if (count == 0) {
      throw new IllegalStateException("a stored list is never empty");
    }
    long position;
    if (blocks == 0) {
      survey();
      position = out.position();
      int size = block.encode(origin);
      writeHeader(size);
      out.writeBytes(block.bytes, 0, size);
    } else {
      flushBlock();
      int addressBytes = bytesFor(lastEnd - origin);
      int offsetBytes = bytesFor(blockBytes);
      for (int i = 0; i < 3 * blocks; i += 3) {
        writeFixed(skips[i] - origin, addressBytes);
        writeFixed(skips[i + 1] - origin, maxLength > 0 ? addressBytes : 0);
        writeFixed(skips[i + 2], offsetBytes);
      }
      position = out.position();
      writeHeader(blockBytes);
      out.writeByte((byte) ((addressBytes << 4) | offsetBytes));
      if ((flags & VALUES) != 0 && count >= MIN_SUMMARIZED) {
        summary.write(out);
      }
      summary = new ValueSummary();
    }
    reset();
    return position;
  }

  /** Forgets a list that has not yet outgrown its first block, so that nothing of it is written. */
  public void discard() {
    if (blocks > 0) {
      throw new IllegalStateException("part of the list is written");
    }
    block.count = 0;
    block.attached = false;
    block.attachment.reset();
    reset();
  }

  private void reset() {
    blocks = flags = 0;
    blockBytes = maxLength = 0;
    lastStart = origin;
    lastEnd = Long.MIN_VALUE;
    minLength = Long.MAX_VALUE;
  }

  private void flushBlock() throws IOException {
    survey();
    for (int i = (flags & VALUES) != 0 ? 0 : block.count; i < block.count; i++) {
      summary.add(block.kinds[i], block.values[i]);
    }
    int size = block.encode(blocks == 0 ? origin : skips[3 * (blocks - 1)]);
    out.writeBytes(block.bytes, 0, size);
    blockBytes += size;
    int at = 3 * blocks++;
    skips = ArrayUtil.grow(skips, at + 3);
    skips[at] = lastStart;
    skips[at + 1] = lastEnd;
    skips[at + 2] = blockBytes;
  }

  private void writeHeader(long size) throws IOException {
    out.writeVLong((size << FLAG_BITS) | flags);
    if (maxLength > 0) {
      out.writeVLong(minLength);
      out.writeVLong(maxLength - minLength);
    }
  }

  private void writeFixed(long value, int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.writeByte((byte) (value >>> (8 * i)));
    }
  }

  private static int bytesFor(long value) {
    return (71 - Long.numberOfLeadingZeros(value | 1)) >>> 3;
  }
}
