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
 * Text        = Flags, Tokens, Length, Bytes, Corrections?
 * Flags       = byte: bits 0-1 the notation, 4 it starts in a JSON string, 8 Corrections follow
 * Tokens      = vInt, the number of addresses
 * Length      = vInt, the number of Bytes (UTF-8)
 * Corrections = vInt size in bytes, then as {@link Corrections} says
 * </pre>
 */
public final class StoredText {
  private static final int IN_STRING = 4;
  private static final int CORRECTED = 8;

  private final byte[] bytes;
  private final int from;
  private final int to;
  private final int end;
  private final int flags;
  private final Notation notation;
  private final int tokens;
  private int @Nullable [] boundaries;

  /** Reads the header at {@code offset}. The array is shared, not copied. */
  public StoredText(byte[] bytes, int offset) {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes, offset, bytes.length - offset);
    this.flags = in.readByte();
    this.bytes = bytes;
    this.notation = Notation.ofCode(flags);
    this.tokens = in.readVInt();
    int length = in.readVInt();
    this.from = in.getPosition();
    this.to = from + length;
    in.setPosition(to);
    int corrections = (flags & CORRECTED) != 0 ? in.readVInt() : 0;
    this.end = in.getPosition() + corrections;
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
    assert !sure || corrections(record, from, to, first, last, false) == null;
    int flags = record.notation.code;
    ByteBuffersDataOutput corrections =
        sure ? null : corrections(record, from, to, first, last, false);
    if (corrections != null && record.notation.isJson()) {
      ByteBuffersDataOutput inString = corrections(record, from, to, first, last, true);
      if (inString == null || inString.size() < corrections.size()) {
        corrections = inString;
        flags |= IN_STRING;
      }
    }
    out.writeByte((byte) (flags | (corrections != null ? CORRECTED : 0)));
    out.writeVInt(last - first);
    out.writeVInt(to - from);
    out.writeBytes(record.bytes, from, to - from);
    if (corrections != null) {
      out.writeVInt(Math.toIntExact(corrections.size()));
      corrections.copyTo(out);
    }
  }

  private static @Nullable ByteBuffersDataOutput corrections(
      RecordData record, int from, int to, int first, int last, boolean inString)
      throws IOException {
    TokenScanner scanner = new TokenScanner(record.bytes, from, to, record.notation, inString);
    return Corrections.of(scanner, record, first, last);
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
      ByteArrayDataInput corrections = new ByteArrayDataInput(bytes, to, end - to);
      if (end > to) {
        corrections.readVInt();
      }
      TokenScanner scanner = new TokenScanner(bytes, from, to, notation, (flags & IN_STRING) != 0);
      boundaries = known = Corrections.apply(scanner, corrections, tokens);
    }
    return known;
  }
}
