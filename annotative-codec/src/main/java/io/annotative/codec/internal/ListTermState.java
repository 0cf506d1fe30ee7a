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
 *        | vLong (Position step &lt;&lt; 2 | 3), Stock      a list, and Lucene's postings too
 * Span   = vInt length, byte kind, zLong value bits unless the kind is none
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

  /** The entry of Lucene's postings for this term, or for the last one that had one. */
  @Nullable BlockTermState stock;

  /**
   * Whether {@link #stock} comes from this block of the dictionary, so that steps count from it.
   */
  boolean stockInBlock;

  boolean inlined() {
    return form < LIST;
  }

  @Nullable BlockTermState copyOfStock() {
    return stock == null ? null : (BlockTermState) stock.clone();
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
    stockInBlock = other.stockInBlock;
    stock = other.copyOfStock();
  }

  @Override
  public ListTermState clone() {
    ListTermState copy = new ListTermState();
    copy.copyFrom(this);
    return copy;
  }
}
