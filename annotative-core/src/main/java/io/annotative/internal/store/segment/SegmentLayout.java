package io.annotative.internal.store.segment;

import io.annotative.internal.io.PageFile;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;

/**
 * Where the parts of a segment are, and what it says of itself.
 *
 * @param relative whether its addresses count from the start of its transaction's own
 * @param selfContained whether it leaves all addresses but those of its own text alone
 * @param textFrom the first address of its text
 * @param textTo the address after its text; equal to {@code textFrom} if it has none
 * @param textBytes the size of the compressed text, with which the body starts
 * @param textAddresses the first address of each block of text
 * @param textEnds the position after each block of text
 * @param lists the dictionary of annotations
 * @param deletions the dictionary of ranges within which earlier annotations are deleted
 * @param erased the addresses that it makes gaps of
 * @param columns where the index of its columns is, or {@link #NO_COLUMNS}
 * @param extras its properties and vectors
 */
record SegmentLayout(
    boolean relative,
    boolean selfContained,
    long textFrom,
    long textTo,
    long textBytes,
    BlockIndex textAddresses,
    BlockIndex textEnds,
    BlockIndex lists,
    BlockIndex deletions,
    Ranges erased,
    long columns,
    Extras extras) {
  static final long NO_COLUMNS = -1;

  SegmentLayout withColumns(long position) {
    return new SegmentLayout(
        relative,
        selfContained,
        textFrom,
        textTo,
        textBytes,
        textAddresses,
        textEnds,
        lists,
        deletions,
        erased,
        position,
        extras);
  }

  void write(PageWriter out) throws IOException {
    long position = out.position();
    out.writeByte(
        (byte)
            ((relative ? 1 : 0)
                | (selfContained ? 2 : 0)
                | (columns != NO_COLUMNS ? 4 : 0)
                | (extras.isEmpty() ? 0 : 8)));
    out.writeVLong(textFrom);
    out.writeVLong(textTo - textFrom);
    out.writeVLong(textBytes);
    textAddresses.writePointer(out);
    textEnds.writePointer(out);
    lists.writePointer(out);
    deletions.writePointer(out);
    erased.write(out);
    if (columns != NO_COLUMNS) {
      out.writeVLong(columns);
    }
    if (!extras.isEmpty()) {
      extras.write(out);
    }
    out.writeInt(Math.toIntExact(out.position() - position));
  }

  /** Returns where the layout starts, which is after all else. */
  static long position(PageFile.Reader file) throws IOException {
    long end = file.length() - Integer.BYTES;
    file.verify(end, Integer.BYTES);
    return end - (int) file.peekLong(end);
  }

  static SegmentLayout read(PageFile.Reader file) throws IOException {
    long position = position(file);
    byte[] bytes = new byte[(int) (file.length() - Integer.BYTES - position)];
    file.read(position, bytes, 0, bytes.length);
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    int flags = in.readByte();
    long textFrom = in.readVLong();
    return new SegmentLayout(
        (flags & 1) != 0,
        (flags & 2) != 0,
        textFrom,
        textFrom + in.readVLong(),
        in.readVLong(),
        BlockIndex.readPointer(in),
        BlockIndex.readPointer(in),
        BlockIndex.readPointer(in),
        BlockIndex.readPointer(in),
        Ranges.read(in),
        (flags & 4) != 0 ? in.readVLong() : NO_COLUMNS,
        (flags & 8) != 0 ? Extras.read(in) : Extras.NONE);
  }
}
