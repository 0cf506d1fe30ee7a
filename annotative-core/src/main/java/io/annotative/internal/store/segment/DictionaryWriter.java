package io.annotative.internal.store.segment;

import io.annotative.internal.Values;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.LongsRef;
import org.apache.lucene.util.StringHelper;

/**
 * Writes names in byte order, each with its {@link Entry}. A block goes out as soon as it is full,
 * between the lists, so that only the index of blocks is kept in memory.
 *
 * <pre>
 * Index  = per block: long, its position
 * Block  = vInt size, (Name, Single | Long) up to 32 times
 * Name   = vInt (suffix length &lt;&lt; 4 | min(shared, 15)), vInt (shared - 15) if so, suffix
 * Single = vLong (zigzag(start - the block's previous start) &lt;&lt; 4 | kind &lt;&lt; 2 | span &lt;&lt; 1 | 1),
 *          vLong (end - start) if span, zLong value if it has one
 * Long   = vLong (count &lt;&lt; 4 | links &lt;&lt; 3 | coded &lt;&lt; 2 | ranged &lt;&lt; 1),
 *          zLong (position - the block's previous position), vLong (table - position) if coded,
 *          vLong first and vLong (last - first) if ranged
 * </pre>
 *
 * <p>A list that is not ranged lies within the segment's own text.
 */
public final class DictionaryWriter {
  static final int BLOCK_NAMES = 32;
  static final int MANY_SHARED = 15;
  static final int SINGLE = 1;
  static final int SPAN = 2;
  static final int RANGED = 2;
  static final int CODED = 4;
  static final int LINKS = 8;

  private final PageWriter out;
  private final long textFrom;
  private final long textTo;
  private final Bytes block = new Bytes(256);
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private long[] positions = LongsRef.EMPTY_LONGS;
  private int blocks;
  private int inBlock;
  private long previousStart;
  private long previousPosition;
  private boolean outsideText;

  DictionaryWriter(PageWriter out, long textFrom, long textTo) {
    this.out = out;
    this.textFrom = textFrom;
    this.textTo = textTo;
  }

  /** Adds a name that follows all those before it. No list may be half written. */
  public void add(BytesRef name, Entry entry) throws IOException {
    int shared = inBlock == 0 ? 0 : StringHelper.bytesDifference(previous.get(), name);
    block.writeVInt(((name.length - shared) << 4) | Math.min(shared, MANY_SHARED));
    if (shared >= MANY_SHARED) {
      block.writeVInt(shared - MANY_SHARED);
    }
    block.writeBytes(name.bytes, name.offset + shared, name.length - shared);
    previous.copyBytes(name);
    boolean outside = entry.first() < textFrom || entry.last() >= textTo;
    outsideText |= outside;
    if (entry.isSingle()) {
      writeSingle(entry);
    } else {
      writeLong(entry, outside || entry.count() > SegmentWriter.FORMAT.blockSize());
    }
    if (++inBlock == BLOCK_NAMES) {
      flush();
    }
  }

  private void writeSingle(Entry entry) throws IOException {
    boolean span = entry.last() > entry.first();
    long step = BitUtil.zigZagEncode(entry.first() - previousStart);
    block.writeVLong((step << 4) | (entry.kind() << 2) | (span ? SPAN : 0) | SINGLE);
    previousStart = entry.first();
    if (span) {
      block.writeVLong(entry.last() - entry.first());
    }
    if (entry.kind() != Values.NONE) {
      block.writeZLong(entry.value());
    }
  }

  private void writeLong(Entry entry, boolean ranged) throws IOException {
    int flags = (entry.hasLinks() ? LINKS : 0) | (entry.isCoded() ? CODED : 0);
    block.writeVLong((entry.count() << 4) | flags | (ranged ? RANGED : 0));
    block.writeZLong(entry.position() - previousPosition);
    previousPosition = entry.position();
    if (entry.isCoded()) {
      block.writeVLong(entry.table() - entry.position());
    }
    if (ranged) {
      block.writeVLong(entry.first());
      block.writeVLong(entry.last() - entry.first());
    }
  }

  private void flush() throws IOException {
    positions = ArrayUtil.grow(positions, blocks + 1);
    positions[blocks++] = out.position();
    out.writeVInt(block.length());
    out.writeBytes(block.array(), 0, block.length());
    block.clear();
    inBlock = 0;
    previousStart = previousPosition = 0;
  }

  /** Tells whether any list has addresses beyond the segment's own text. */
  boolean outsideText() {
    return outsideText;
  }

  BlockIndex finish() throws IOException {
    if (inBlock > 0) {
      flush();
    }
    return BlockIndex.write(out, positions, blocks);
  }
}
