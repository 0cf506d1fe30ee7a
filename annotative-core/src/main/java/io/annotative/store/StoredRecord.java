package io.annotative.store;

import io.annotative.Internal;
import io.annotative.text.Syntax;

/**
 * A record as it was added or, if some of it is erased, one stretch of what is left.
 *
 * @param start its first address
 * @param end its last address
 * @param syntax how {@code text} is written
 * @param text its text, with its structure and escapes
 * @param cutBefore whether the record's tokens just before these are erased
 * @param cutAfter whether those just after are
 */
public record StoredRecord(
    long start, long end, Syntax syntax, String text, boolean cutBefore, boolean cutAfter) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public StoredRecord {}

  /** Tells whether this is a whole record. If not, its text may be no valid JSON or XML. */
  public boolean isWhole() {
    return !cutBefore && !cutAfter;
  }
}
