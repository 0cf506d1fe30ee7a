package io.annotative.internal.store.invert;

import io.annotative.internal.store.segment.ListOutput;
import java.io.IOException;
import java.io.Reader;
import org.apache.lucene.util.IntroSorter;

/** Makes a list of annotations that came out of order, nest or repeat. */
final class SortedPostings extends IntroSorter {
  /** The memory that this takes for each annotation. */
  static final int BYTES_EACH = 29;

  private final long[] starts;
  private final long[] ends;
  private final byte[] kinds;
  private final long[] values;
  private final int[] order;
  private int pivot;

  /** Sorts by start, then the longest first, then the earliest first. */
  SortedPostings(Postings postings) {
    starts = new long[postings.count];
    ends = new long[postings.count];
    kinds = new byte[postings.count];
    values = new long[postings.count];
    order = new int[postings.count];
    Postings.Reader reader = postings.new Reader();
    for (int i = 0; reader.next(); i++) {
      starts[i] = reader.start;
      ends[i] = reader.end;
      kinds[i] = reader.kind;
      values[i] = reader.value;
      order[i] = i;
    }
    sort(0, order.length);
  }

  /** Writes those that contain no other; of several on one interval, the latest. */
  void writeInnermost(ListOutput out) throws IOException {
    int kept = 0;
    for (int i = 0; i < order.length; i++) {
      while (kept > 0 && ends[order[kept - 1]] >= ends[order[i]]) {
        kept--;
      }
      order[kept++] = order[i];
    }
    for (int i = 0; i < kept; i++) {
      out.add(starts[order[i]], ends[order[i]], kinds[order[i]], values[order[i]]);
    }
  }

  /** Writes each interval once, with its latest value. */
  void writeDistinct(ListOutput out) throws IOException {
    for (int at = 0; at < order.length; at++) {
      int i = order[at];
      int next = at + 1 < order.length ? order[at + 1] : -1;
      if (next < 0 || starts[next] != starts[i] || ends[next] != ends[i]) {
        out.add(starts[i], ends[i], kinds[i], values[i]);
      }
    }
  }

  /** Writes those that lie within no other. */
  void writeOutermost(ListOutput out) throws IOException {
    long reached = -1;
    for (int i : order) {
      if (ends[i] > reached) {
        reached = ends[i];
        out.add(starts[i], ends[i], kinds[i], values[i]);
      }
    }
  }

  @Override
  protected void setPivot(int i) {
    pivot = order[i];
  }

  @Override
  protected int comparePivot(int j) {
    int other = order[j];
    if (starts[pivot] != starts[other]) {
      return Long.compare(starts[pivot], starts[other]);
    }
    return ends[pivot] != ends[other] ? Long.compare(ends[other], ends[pivot]) : pivot - other;
  }

  @Override
  protected void swap(int i, int j) {
    int moved = order[i];
    order[i] = order[j];
    order[j] = moved;
  }
}
