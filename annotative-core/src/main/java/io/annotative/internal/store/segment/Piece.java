package io.annotative.internal.store.segment;

import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.StoredText;

/**
 * Consecutive tokens of one record: all of it, a part of a long one, or what an erasure left. It
 * may be shared between threads.
 */
public final class Piece {
  static final int OPENS = 1;
  static final int CLOSES = 2;
  static final int PADDED = 4;
  static final int LEAD = 8;
  static final int FLAG_BITS = 4;

  final int flags;

  /** How many characters precede the first token. */
  final int lead;

  /** Where the stored text starts in its block. */
  final int offset;

  final StoredText text;
  private final long start;

  Piece(long start, int flags, int lead, byte[] block, int offset) {
    this.start = start;
    this.flags = flags;
    this.lead = lead;
    this.offset = offset;
    this.text = new StoredText(block, offset);
  }

  public long start() {
    return start;
  }

  /** Returns the address of the last token. */
  public long end() {
    return start + text.tokens() - 1;
  }

  public Notation notation() {
    return text.notation();
  }

  /** Tells whether the first token is its record's first. */
  public boolean opens() {
    return (flags & OPENS) != 0;
  }

  /** Tells whether the last token is its record's last. */
  public boolean closes() {
    return (flags & CLOSES) != 0;
  }

  /** Tells whether the address after this piece is the empty one that ends its record. */
  public boolean padded() {
    return (flags & PADDED) != 0;
  }

  /**
   * Returns the stored text of the tokens from {@code first} to {@code last}.
   *
   * @param before whether to include what precedes the piece's first token, if that is {@code
   *     first}
   * @param after whether to include what follows the piece's last token, if that is {@code last}
   */
  public synchronized String stored(long first, long last, boolean before, boolean after) {
    int from = (int) (first - start);
    boolean withLead = from == 0 && before;
    boolean withTrail = last == end() && after;
    if (withTrail && from == 0) {
      return text.stored().substring(withLead ? 0 : lead);
    }
    if (withTrail) {
      int skipped = text.stored(0, from).length() - text.stored(from, from).length();
      return text.stored().substring(lead + skipped);
    }
    String tokens = text.stored(from, (int) (last - start));
    return withLead && lead > 0 ? text.stored().substring(0, lead) + tokens : tokens;
  }

  /** Returns the tokens from {@code first} to {@code last} as a record of their own. */
  public RecordData slice(long first, long last, boolean after) {
    RecordData slice = new RecordData();
    slice.reset(notation());
    String all = stored(first, last, true, after);
    int at = first == start ? lead : 0;
    slice.write(all, 0, at, false);
    for (long address = first; address <= last; address++) {
      int length = stored(address, address, false, false).length();
      int tokenStart = slice.length;
      slice.write(all, at, at + length, false);
      slice.addToken(tokenStart);
      int next =
          address == last
              ? all.length()
              : at
                  + stored(address, address + 1, false, false).length()
                  - stored(address + 1, address + 1, false, false).length();
      slice.write(all, at + length, next, false);
      at = next;
    }
    return slice;
  }
}
