package io.annotative.codec.internal;

import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermState;
import org.jspecify.annotations.Nullable;

/**
 * A term's entry in the dictionary.
 *
 * <pre>
 * Entry  = Stock                                      in a field without positions
 *        | vLong (zigzag Address step &lt;&lt; 2 | 0)       one occurrence
 *        | vLong (zigzag Address step &lt;&lt; 2 | 1), Span one occurrence with a length or a value
 *        | vLong (Position step &lt;&lt; 2 | 2)             a list
 *        | vLong (Position step &lt;&lt; 2 | 3), Docs       a list, and Lucene's postings too
 * Span   = vInt length, byte kind, zLong value bits unless the kind is none
 * Docs   = vLong step of the position in Lucene's file of documents
 * </pre>
 *
 * <p>A step counts from the last address or position in the same block of the dictionary.
 */
final class ListTermState extends BlockTermState {
  static final int POINT = 0;
  static final int SPAN = 1;
  static final int LIST = 2;
  static final int LIST_AND_STOCK = 3;
  static final int FORM_BITS = 2;

  int form;

  /** Where the list is in the file. */
  long position;

  // The only occurrence.
  long address;
  int length;
  byte kind;
  long bits;

  /** Where Lucene's postings are in their file, for this term or the last one that had them. */
  long documentsPosition;

  /** In a field without positions, the whole entry. */
  @Nullable BlockTermState stock;

  boolean inlined() {
    return form < LIST;
  }

  @Override
  public void copyFrom(TermState source) {
    super.copyFrom(source);
    ListTermState other = (ListTermState) source;
    form = other.form;
    position = other.position;
    address = other.address;
    length = other.length;
    kind = other.kind;
    bits = other.bits;
    documentsPosition = other.documentsPosition;
    stock = other.stock == null ? null : (BlockTermState) other.stock.clone();
  }

  @Override
  public ListTermState clone() {
    ListTermState copy = new ListTermState();
    copy.copyFrom(this);
    return copy;
  }
}
