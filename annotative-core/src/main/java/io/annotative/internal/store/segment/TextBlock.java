package io.annotative.internal.store.segment;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;

/**
 * The pieces of text that are compressed together.
 *
 * <pre>
 * Block = per piece: vLong (addresses skipped &lt;&lt; 4 | Flags), vInt lead if flagged, StoredText
 * Flags = 1 opens its record, 2 closes it, 4 an empty address follows, 8 has a lead
 * </pre>
 */
public final class TextBlock {
  final byte[] bytes;
  final List<Piece> pieces = new ArrayList<>();

  TextBlock(byte[] bytes, long firstAddress) {
    this.bytes = bytes;
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    for (long address = firstAddress; !in.eof(); ) {
      long head = in.readVLong();
      int flags = (int) head & ((1 << Piece.FLAG_BITS) - 1);
      int lead = (flags & Piece.LEAD) != 0 ? in.readVInt() : 0;
      Piece piece =
          new Piece(address + (head >>> Piece.FLAG_BITS), flags, lead, bytes, in.getPosition());
      pieces.add(piece);
      in.setPosition(piece.text.endOffset());
      address = piece.end() + 1;
    }
  }

  public long start() {
    return pieces.get(0).start();
  }

  /** Returns the address of the last token. */
  public long end() {
    return pieces.get(pieces.size() - 1).end();
  }

  /** Returns the first piece that ends at or after an address, which is at most {@link #end}. */
  public Piece ceiling(long address) {
    int low = 0;
    for (int high = pieces.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).end() < address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return pieces.get(low);
  }
}
