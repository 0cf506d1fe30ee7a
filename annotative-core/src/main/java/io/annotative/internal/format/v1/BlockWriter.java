package io.annotative.internal.format.v1;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Gathers up to 128 annotations and encodes them as columns.
 *
 * <pre>
 * Block      = Head, Parts?, First?, MinGap?, Packed, Lengths?, Values?, Attachment?, High?
 * Head       = byte: bits 0-5 the width of Packed; bit 6 Packed holds gaps; bit 7 Parts follows
 * Parts      = byte: 1 First, 2 Lengths, 4 Values, 8 Attachment are present
 * First      = vLong, added to the base, which is the last start of the block before
 * MinGap     = vLong, if Packed holds gaps
 * Packed     = per start, its gap from the one before less MinGap, or the low bits of start - base
 * Lengths    = vLong least, byte width, packed (end - start - least)
 * Values     = see {@link ValueColumn}
 * Attachment = vInt size, bytes that belong to the list's owner
 * High       = unless Packed holds gaps: bit number i + ((start[i] - base) >> width) is set
 * </pre>
 *
 * <p>Low and high bits are the Elias-Fano code, in which an address is found without decoding those
 * before it. Starts 3, 9, 10 over base 0 have width 1, low bits 1, 1, 0 and high bits 1, 5, 7. Gaps
 * are used where they are clearly smaller, as in a field of records that are much alike. With gaps,
 * First is always the distance to the first start, and Packed covers the others.
 */
final class BlockWriter {
  static final int SIZE = 128;
  static final int GAPS = 0x40;
  static final int HAS_PARTS = 0x80;
  static final int FIRST = 1;
  static final int LENGTHS = 2;
  static final int VALUES = 4;
  static final int ATTACHMENT = 8;

  /** Room for three columns at 64 bits, the kinds, the high bits and all the headers. */
  private static final int MAX_COLUMN_BYTES = 3 * 8 * SIZE + 512;

  final long[] starts = new long[SIZE];
  final long[] lengths = new long[SIZE];
  final byte[] kinds = new byte[SIZE];
  final long[] values = new long[SIZE];
  final ByteBuffersDataOutput attachment = ByteBuffersDataOutput.newResettableInstance();
  int count;
  boolean attached;
  byte[] bytes = new byte[MAX_COLUMN_BYTES];

  private final long[] scratch = new long[SIZE];
  private final ByteArrayDataOutput out = new ByteArrayDataOutput();

  /** Encodes the annotations into {@link #bytes}, forgets them, and returns the size. */
  int encode(long base) throws IOException {
    int attachedBytes = attached ? Math.toIntExact(attachment.size()) : 0;
    bytes = ArrayUtil.growNoCopy(bytes, MAX_COLUMN_BYTES + attachedBytes);
    out.reset(bytes);
    long minGap = count == 1 ? 0 : Long.MAX_VALUE;
    long maxGap = 0;
    long anyLength = lengths[0];
    int anyKind = kinds[0];
    for (int i = 1; i < count; i++) {
      long gap = starts[i] - starts[i - 1];
      scratch[i - 1] = gap;
      minGap = Math.min(minGap, gap);
      maxGap = Math.max(maxGap, gap);
      anyLength |= lengths[i];
      anyKind |= kinds[i];
    }
    int parts =
        (anyLength != 0 ? LENGTHS : 0)
            | (anyKind != 0 ? VALUES : 0)
            | (attachedBytes > 0 ? ATTACHMENT : 0);

    long last = starts[count - 1];
    int firstBits = 8 * vLongBytes(starts[0] - base) + (parts == 0 ? 8 : 0);
    int fromBase = splitBits(last - base);
    int fromFirst = splitBits(last - starts[0]) + firstBits;
    int gapWidth = Bits.width(maxGap - minGap);
    int asGaps = (count - 1) * gapWidth + 8 * vLongBytes(minGap) + firstBits;
    boolean gaps = gapWidth < 64 && asGaps * 5 < Math.min(fromBase, fromFirst) * 4;
    long first = gaps || fromFirst < fromBase ? starts[0] - base : 0;
    base += first;
    parts |= first != 0 ? FIRST : 0;
    int width = gaps ? gapWidth : lowWidth(last - base);

    out.writeByte((byte) (width | (gaps ? GAPS : 0) | (parts != 0 ? HAS_PARTS : 0)));
    if (parts != 0) {
      out.writeByte((byte) parts);
    }
    if (first != 0) {
      out.writeVLong(first);
    }
    if (gaps) {
      out.writeVLong(minGap);
      pack(scratch, count - 1, minGap, width);
    } else {
      pack(starts, count, base, width);
    }
    if (anyLength != 0) {
      writeLengths();
    }
    if (anyKind != 0) {
      moveTo(ValueColumn.write(kinds, values, count, scratch, bytes, out.getPosition()));
    }
    if (attachedBytes > 0) {
      out.writeVInt(attachedBytes);
      attachment.copyTo(out);
      attachment.reset();
    }
    int size = gaps ? out.getPosition() : writeHighBits(base, width);
    attached = false;
    count = 0;
    return size;
  }

  private void writeLengths() throws IOException {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, lengths[i]);
      most = Math.max(most, lengths[i]);
    }
    int width = Bits.width(most - least);
    out.writeVLong(least);
    out.writeByte((byte) width);
    pack(lengths, count, least, width);
  }

  private int writeHighBits(long base, int width) {
    int at = out.getPosition();
    int end = at + Bits.bytes(count + (int) ((starts[count - 1] - base) >>> width), 1);
    Arrays.fill(bytes, at, end, (byte) 0);
    for (int i = 0; i < count; i++) {
      int bit = i + (int) ((starts[i] - base) >>> width);
      bytes[at + (bit >>> 3)] |= (byte) (1 << (bit & 7));
    }
    return end;
  }

  private void pack(long[] source, int entries, long base, int width) {
    moveTo(Bits.pack(source, entries, base, width, bytes, out.getPosition()));
  }

  private void moveTo(int position) {
    out.reset(bytes, position, bytes.length - position);
  }

  private int lowWidth(long range) {
    return Math.min(Bits.MAX_PACKED, 63 - Long.numberOfLeadingZeros((range / count) | 1));
  }

  private int splitBits(long range) {
    int width = lowWidth(range);
    return count * (width + 1) + (int) (range >>> width);
  }

  private static int vLongBytes(long value) {
    return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
  }
}
