package io.annotative.queries.internal.postings;

import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * One step of a plan, with its hits in one document. They never nest, and carry no values. Most
 * documents have a few, so each step makes all of its own from all of its operands'.
 */
abstract class Step {
  long[] starts = new long[8];
  long[] ends = new long[8];
  int size;

  /**
   * Finds the hits in a document that has all the terms which this step requires. Documents come in
   * increasing order, and one may come again with a later horizon.
   *
   * @param horizon annotations that start after this position may be left unread
   * @return whether some were
   */
  abstract boolean find(int doc, long horizon) throws IOException;

  /**
   * As {@link #find}, for a caller that has no use for hits which start after {@code limit}, and
   * must take any such hit for possibly false.
   */
  boolean findUpTo(int doc, long horizon, long limit) throws IOException {
    return find(doc, horizon);
  }

  /** Returns a bound on the number of hits in such a document, without reading a position. */
  abstract long mostHits(int doc) throws IOException;

  /** Makes room for so many hits, and keeps those that are there. */
  final void reserve(int capacity) {
    if (capacity > starts.length) {
      grow(capacity);
    }
  }

  private void grow(int capacity) {
    QueryScope.checkBytes("a document's positions", 2L * Long.BYTES * capacity);
    boolean points = starts == ends;
    starts = ArrayUtil.grow(starts, capacity);
    ends = points ? starts : Arrays.copyOf(ends, starts.length);
  }
}
