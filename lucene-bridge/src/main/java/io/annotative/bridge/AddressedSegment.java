package io.annotative.bridge;

import io.annotative.internal.QueryScope;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A Lucene segment whose documents lie one after another in an index's address space. */
interface AddressedSegment {
  /** Returns the index of the last segment that starts at or before an address, or 0. */
  static int locate(List<? extends AddressedSegment> segments, long address) throws IOException {
    int low = 0;
    for (int high = address <= 0 ? 0 : segments.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (segments.get(middle).base(0) <= address) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns the text of the documents between two addresses, joined by line feeds. */
  static String translate(List<? extends AddressedSegment> segments, long start, long end)
      throws IOException {
    StringJoiner parts = new StringJoiner("\n");
    for (int i = locate(segments, start); i < segments.size(); i++) {
      AddressedSegment segment = segments.get(i);
      for (int doc = segment.documentAt(start); doc < segment.documents(); doc++) {
        if (segment.base(doc) > end) {
          return parts.toString();
        }
        QueryScope.check();
        String part = segment.text(doc, start, end);
        if (part != null) {
          parts.add(part);
        }
      }
    }
    return parts.toString();
  }

  static long count(List<? extends AddressedSegment> segments, Expr query) throws IOException {
    long count = 0;
    for (AddressedSegment segment : segments) {
      count += segment.query(query).count();
    }
    return count;
  }

  /** Describes the plan for the largest segment. */
  static String explain(List<? extends AddressedSegment> segments, Expr query) throws IOException {
    if (segments.isEmpty()) {
      return "nothing: the index is empty\n";
    }
    return Collections.max(segments, Comparator.comparingInt(AddressedSegment::documents))
        .query(query)
        .explain();
  }

  SegmentQuery query(Expr query) throws IOException;

  int documents();

  /** Returns the address of a document's position 0. */
  long base(int doc) throws IOException;

  /** Returns the last document that starts at or before an address, or 0. */
  int documentAt(long address) throws IOException;

  /** Returns the part of a document between two addresses, or null if it has none or is deleted. */
  @Nullable String text(int doc, long start, long end) throws IOException;
}
