package io.annotative.internal.store.segment;

import io.annotative.internal.text.RecordData;

/**
 * What a dictionary knows of one list. A list of one annotation is held in the entry itself.
 *
 * @param count the number of annotations
 * @param first no annotation starts before this address
 * @param last none ends after this one
 * @param position where the list's header is, or {@link #NOWHERE} for a single annotation
 * @param table where the {@link TextTable} is, or {@link #NOWHERE}
 * @param kind the kind of a single annotation's value; for a longer list, {@link RecordData#LINK}
 *     if it holds any link
 * @param value a single annotation's value
 */
public record Entry(
    long count, long first, long last, long position, long table, byte kind, long value) {
  static final long NOWHERE = -1;

  /** Returns the entry of a list with just this annotation. */
  public static Entry single(long start, long end, byte kind, long value) {
    return new Entry(1, start, end, NOWHERE, NOWHERE, kind, value);
  }

  public boolean isSingle() {
    return position == NOWHERE;
  }

  /** Tells whether the list's blocks carry a code for each annotation's text. */
  public boolean isCoded() {
    return table != NOWHERE;
  }

  /** Tells whether some values still count from the start of the transaction's own addresses. */
  public boolean hasLinks() {
    return kind == RecordData.LINK;
  }
}
