package io.annotative.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/**
 * A run of tokens with the text around them, as files hold it: a record, or a piece of a long one.
 *
 * <pre>
 * Text       = Flags, Tokens, Length, Bytes, Boundaries?
 * Flags      = byte: bits 0-1 the notation, bits 2-3 the scanner's first state or 3 for explicit
 * Tokens     = vInt, the number of addresses
 * Length     = vInt, the number of Bytes (UTF-8)
 * Boundaries = vInt size in bytes, then per token two vInts: bytes skipped, bytes taken
 * </pre>
 */
public final class StoredText {
  private static final int EXPLICIT = 3;

  private final byte[] bytes;
  private final int from;
  private final int to;
  private final int end;
  private final int state;
  private final Notation notation;
  private final int tokens;
  private int @Nullable [] boundaries;

  /** Reads the header at {@code offset}. The array is shared, not copied. */
  public StoredText(byte[] bytes, int offset) {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes, offset, bytes.length - offset);
    int flags = in.readByte();
    this.bytes = bytes;
    this.notation = Notation.ofCode(flags);
    this.state = (flags >> 2) & 3;
    this.tokens = in.readVInt();
    int length = in.readVInt();
    this.from = in.getPosition();
    this.to = from + length;
    in.setPosition(to);
    int explicit = state == EXPLICIT ? in.readVInt() : 0;
    this.end = in.getPosition() + explicit;
  }

  /** Writes a whole record. */
  public static void write(RecordData record, DataOutput out) throws IOException {
    write(record, 0, record.tokens, out);
  }

  /**
   * Writes the tokens from {@code first} up to {@code last}, with the text that follows each. The
   * pieces of a record, written so, add up to its whole text.
   */
  public static void write(RecordData record, int first, int last, DataOutput out)
      throws IOException {
    int from = first == 0 ? 0 : record.tokenStarts[first];
    int to = last == record.tokens ? record.length : record.tokenStarts[last];
    boolean sure = first == 0 && record.isPredictable();
    assert !sure || predictingState(record, from, to, first, last) == 0;
    int state = sure ? 0 : predictingState(record, from, to, first, last);
    byte[] bytes = record.bytes;
    int[] starts = record.tokenStarts;
    int[] ends = record.tokenEnds;
    out.writeByte((byte) (record.notation.code | (state << 2)));
    out.writeVInt(last - first);
    out.writeVInt(to - from);
    out.writeBytes(bytes, from, to - from);
    if (state == EXPLICIT) {
      ByteBuffersDataOutput explicit = new ByteBuffersDataOutput();
      for (int i = first, at = from; i < last; at = ends[i++]) {
        explicit.writeVInt(starts[i] - at);
        explicit.writeVInt(ends[i] - starts[i]);
      }
      out.writeVInt((int) explicit.size());
      explicit.copyTo(out);
    }
  }

  /**
   * Returns the state from which a scanner finds the tokens, or {@link #EXPLICIT} if there is none.
   */
  private static int predictingState(RecordData record, int from, int to, int first, int last) {
    for (int state = 0; state < TokenScanner.STATES; state++) {
      TokenScanner scanner = new TokenScanner(record.bytes, from, to, record.notation, state);
      int i = first;
      while (i < last
          && scanner.next()
          && scanner.start == record.tokenStarts[i]
          && scanner.end == record.tokenEnds[i]) {
        i++;
      }
      if (i == last) {
        return state;
      }
    }
    return EXPLICIT;
  }

  /** Returns the offset just past this text in the array that it was read from. */
  public int endOffset() {
    return end;
  }

  public Notation notation() {
    return notation;
  }

  public int tokens() {
    return tokens;
  }

  /** Returns all the stored text, with what precedes the first token and follows the last. */
  public String stored() {
    return new String(bytes, from, to - from, UTF_8);
  }

  /** Returns the stored text from the start of one token to the end of another. */
  public String stored(int first, int last) {
    int start = startOf(first);
    return new String(bytes, start, endOf(last) - start, UTF_8);
  }

  /** Returns what a person reads from the start of one token to the end of another. */
  public String readable(int first, int last) {
    return notation.readable(stored(first, last));
  }

  private int startOf(int token) {
    return boundaries()[2 * token];
  }

  private int endOf(int token) {
    return boundaries()[2 * token + 1];
  }

  private int[] boundaries() {
    int[] known = boundaries;
    if (known == null) {
      known = state == EXPLICIT ? readBoundaries() : scanBoundaries();
      boundaries = known;
    }
    return known;
  }

  private int[] readBoundaries() {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes, to, end - to);
    in.readVInt();
    int[] read = new int[2 * tokens];
    for (int i = 0, at = from; i < read.length; i++) {
      at += in.readVInt();
      read[i] = at;
    }
    return read;
  }

  private int[] scanBoundaries() {
    TokenScanner scanner = new TokenScanner(bytes, from, to, notation, state);
    int[] found = new int[2 * tokens];
    for (int i = 0; i < found.length && scanner.next(); i += 2) {
      found[i] = scanner.start;
      found[i + 1] = scanner.end;
    }
    return found;
  }
}
