package io.annotative.internal.store.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.StoredText;
import java.io.IOException;

/** Cuts text, given in address order, into the blocks that {@link TextBlock} reads. */
public final class TextBlocker {
  /** A block ends once it has this many bytes. Reading one hit's text decompresses all of them. */
  static final int BLOCK_BYTES = 8 << 10;

  /** A long record is cut after this many tokens, so that a hit in it reads little of it. */
  private static final int PIECE_TOKENS = 1024;

  /** Takes the blocks, not yet compressed. */
  public interface Sink {
    void block(long firstAddress, byte[] bytes) throws IOException;
  }

  private final Sink sink;
  private final Bytes block = new Bytes(256);
  private long firstAddress;
  private long nextAddress;

  public TextBlocker(Sink sink) {
    this.sink = sink;
  }

  /** Adds a whole record. */
  public void add(long address, RecordData record) throws IOException {
    int closing = Piece.CLOSES | (record.extent() > record.tokens ? Piece.PADDED : 0);
    for (int first = 0; first < record.tokens; first += PIECE_TOKENS) {
      int last = Math.min(record.tokens, first + PIECE_TOKENS);
      int flags = (first == 0 ? Piece.OPENS : 0) | (last == record.tokens ? closing : 0);
      add(address + first, flags, record, first, last);
    }
  }

  /** Adds what is left of a block outside {@code gaps}. */
  public void add(TextBlock source, Ranges gaps) throws IOException {
    for (Piece piece : source.pieces) {
      // What stands between two tokens goes when either does.
      boolean keepsTrail = piece.closes() || !gaps.intersects(piece.end() + 1, piece.end() + 1);
      if (keepsTrail && !gaps.intersects(piece.start(), piece.end())) {
        begin(piece.start(), piece.flags, piece.lead, piece.text.tokens());
        block.writeBytes(source.bytes, piece.offset, piece.text.endOffset() - piece.offset);
        flushIfFull();
      } else {
        addRemains(piece, gaps, keepsTrail);
      }
    }
  }

  private void addRemains(Piece piece, Ranges gaps, boolean keepsTrail) throws IOException {
    long first = piece.start();
    for (int gap = gaps.find(first); first <= piece.end(); gap++) {
      long last = Math.min(piece.end(), gaps.start(gap) - 1);
      if (first <= last) {
        int kept =
            (first == piece.start() ? Piece.OPENS : 0)
                | (last == piece.end() ? Piece.CLOSES | Piece.PADDED : 0);
        RecordData slice = piece.slice(first, last, keepsTrail);
        add(first, piece.flags & kept, slice, 0, slice.tokens);
      }
      first = gap < gaps.size() ? gaps.end(gap) + 1 : Cursor.END;
    }
  }

  private void add(long address, int flags, RecordData record, int first, int last)
      throws IOException {
    int leadBytes = first == 0 ? record.tokenStarts[0] : 0;
    int lead = leadBytes == 0 ? 0 : new String(record.bytes, 0, leadBytes, UTF_8).length();
    begin(address, flags | (lead > 0 ? Piece.LEAD : 0), lead, last - first);
    StoredText.write(record, first, last, block);
    flushIfFull();
  }

  private void begin(long address, int flags, int lead, int tokens) throws IOException {
    if (block.length() == 0) {
      firstAddress = nextAddress = address;
    }
    block.writeVLong(((address - nextAddress) << Piece.FLAG_BITS) | flags);
    if (lead > 0) {
      block.writeVInt(lead);
    }
    nextAddress = address + tokens;
  }

  private void flushIfFull() throws IOException {
    if (block.length() >= BLOCK_BYTES) {
      flush();
    }
  }

  /** Ends the current block, if it has any text. */
  public void flush() throws IOException {
    if (block.length() > 0) {
      sink.block(firstAddress, block.toArray());
      block.clear();
    }
  }
}
