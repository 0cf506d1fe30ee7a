package io.annotative.internal.store.segment;

import io.annotative.internal.Values;
import io.annotative.internal.io.PageFile;
import io.annotative.internal.text.RecordData;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a dictionary that {@link DictionaryWriter} wrote. It starts before the first name,
 * holds one block at a time, and belongs to one thread. Its entries have permanent addresses.
 */
public final class Names {
  private static final int MAX_VINT_BYTES = 5;

  /** A search in the file costs about as much as reading the first names of this many blocks. */
  private static final int SEARCH = 8;

  /** With fewer blocks, a search has too few steps to be worth speeding up. */
  private static final int MIN_BLOCKS_FOR_HEADS = 16;

  private final PageFile.Reader file;
  private final BlockIndex index;
  private final Segment segment;
  private final ByteArrayDataInput in = new ByteArrayDataInput();
  private final BytesRefBuilder name = new BytesRefBuilder();
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private @Nullable BlockHeads heads;
  private int nextBlock;
  private int blockEnd;

  // The current entry, as it was read.
  private long head;
  private long start;
  private long position;
  private long table;
  private long first;
  private long length;
  private long value;

  Names(PageFile.Reader file, BlockIndex index, Segment segment) {
    this.file = file;
    this.index = index;
    this.segment = segment;
  }

  /** Returns the entry with exactly this name, or null. */
  public @Nullable Entry find(BytesRef sought) throws IOException {
    return seek(sought) && name.get().bytesEquals(sought) ? entry() : null;
  }

  /** Moves, in either direction, to the first name that is not less than {@code sought}, if any. */
  public boolean seek(BytesRef sought) throws IOException {
    nextBlock = lastBlockUpTo(sought);
    blockEnd = 0;
    while (next()) {
      if (name.get().compareTo(sought) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next name, and tells whether there was one. */
  public boolean next() throws IOException {
    if (in.getPosition() >= blockEnd) {
      if (nextBlock == index.size()) {
        return false;
      }
      long at = index.get(file, nextBlock++);
      read(at, MAX_VINT_BYTES);
      int size = in.readVInt();
      read(at + in.getPosition(), size);
      blockEnd = size;
      start = position = 0;
    }
    int lengths = in.readVInt();
    int shared = lengths & DictionaryWriter.MANY_SHARED;
    shared += shared == DictionaryWriter.MANY_SHARED ? in.readVInt() : 0;
    name.setLength(shared);
    name.append(bytes, in.getPosition(), lengths >>> 4);
    in.skipBytes(lengths >>> 4);
    readEntry();
    return true;
  }

  /** Returns the current name, which the next move overwrites. */
  public BytesRef name() {
    return name.get();
  }

  public Entry entry() {
    if (has(DictionaryWriter.SINGLE)) {
      byte kind = (byte) ((head >> 2) & 3);
      long from = start + segment.shift();
      return kind == RecordData.LINK
          ? Entry.single(from, from + length, Values.LONG, value + segment.base())
          : Entry.single(from, from + length, kind, value);
    }
    boolean ranged = has(DictionaryWriter.RANGED);
    return new Entry(
        head >>> 4,
        ranged ? first + segment.shift() : segment.textFrom(),
        ranged ? first + segment.shift() + length : segment.textTo() - 1,
        position,
        has(DictionaryWriter.CODED) ? table : Entry.NOWHERE,
        has(DictionaryWriter.LINKS) ? RecordData.LINK : Values.NONE,
        0);
  }

  private void readEntry() throws IOException {
    head = in.readVLong();
    if (has(DictionaryWriter.SINGLE)) {
      start += BitUtil.zigZagDecode(head >>> 4);
      length = has(DictionaryWriter.SPAN) ? in.readVLong() : 0;
      value = ((head >> 2) & 3) != Values.NONE ? in.readZLong() : 0;
      return;
    }
    position += in.readZLong();
    if (has(DictionaryWriter.CODED)) {
      table = position + in.readVLong();
    }
    if (has(DictionaryWriter.RANGED)) {
      first = in.readVLong();
      length = in.readVLong();
    }
  }

  private boolean has(int flag) {
    return (head & flag) != 0;
  }

  /** Returns the last block whose first name is at most {@code sought}, or else the first. */
  private int lastBlockUpTo(BytesRef sought) throws IOException {
    int blocks = index.size();
    if (heads == null && blocks >= MIN_BLOCKS_FOR_HEADS) {
      long bytes = BlockHeads.bytes(blocks);
      heads = file.cache().get(index, BlockHeads.class, SEARCH, blocks, bytes, this::readHeads);
    }
    long[] head = BlockHeads.headOf(sought);
    int low = 0;
    for (int high = blocks - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      int order = heads == null ? 0 : heads.compare(middle, head);
      if (order == 0 ? startsAfter(middle, sought) : order > 0) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return low;
  }

  private BlockHeads readHeads() throws IOException {
    BlockHeads read = new BlockHeads(index.size());
    for (nextBlock = 0; nextBlock < index.size(); ) {
      blockEnd = 0;
      next();
      read.set(nextBlock - 1, name.get());
    }
    return read;
  }

  /** Compares a block's first name, reading no more of it than can matter. */
  private boolean startsAfter(int block, BytesRef sought) throws IOException {
    read(index.get(file, block), 2 * MAX_VINT_BYTES + sought.length + 1);
    in.readVInt();
    int compared = Math.min(in.readVInt() >>> 4, sought.length + 1);
    int at = in.getPosition();
    int end = sought.offset + sought.length;
    return Arrays.compareUnsigned(bytes, at, at + compared, sought.bytes, sought.offset, end) > 0;
  }

  private void read(long at, int wanted) throws IOException {
    int count = (int) Math.min(wanted, file.length() - at);
    bytes = ArrayUtil.growNoCopy(bytes, count);
    file.read(at, bytes, 0, count);
    in.reset(bytes);
  }
}
