package io.annotative.queries.internal.postings;

import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.QueryScope;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** A term's positions, with the lengths in its payloads. Of two that nest, the inner stays. */
final class TermStep extends Step {
  /** So many positions are read between two looks at the query's context. */
  private static final int STRIDE = 1024;

  private final PostingsEnum postings;
  private final @Nullable SpanPayload payload;
  private int entered = -1;
  private int unread;
  private long last;

  TermStep(PostingsEnum postings, boolean hasPayloads) {
    this.postings = postings;
    this.payload = hasPayloads ? new SpanPayload() : null;
    ends = hasPayloads ? ends : starts;
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    if (entered != doc) {
      entered = doc;
      unread = postings.freq();
      size = 0;
      last = -1;
    }
    while (unread > 0 && last <= horizon) {
      int most = Math.min(unread, STRIDE);
      reserve(size + most);
      unread -= payload == null ? readPoints(most, horizon) : readSpans(payload, most, horizon);
      if (most == STRIDE) {
        QueryScope.tick();
      }
    }
    return unread > 0;
  }

  /** Reads on until no later span could displace one that starts by the limit. */
  @Override
  boolean findUpTo(int doc, long horizon, long limit) throws IOException {
    if (limit >= horizon) {
      return find(doc, horizon);
    }
    if (find(doc, limit) && payload != null) {
      int at = size - 1;
      while (at > 0 && starts[at] > limit) {
        at--;
      }
      find(doc, starts[at] > limit ? limit : ends[at]);
    }
    return false;
  }

  private int readPoints(int most, long horizon) throws IOException {
    long[] points = starts;
    long previous = last;
    int kept = size;
    int read = 0;
    do {
      long position = postings.nextPosition();
      points[kept] = position;
      kept += (int) ((previous - position) >>> 63);
      previous = position;
    } while (++read < most && previous <= horizon);
    last = previous;
    size = kept;
    return read;
  }

  private int readSpans(SpanPayload span, int most, long horizon) throws IOException {
    int read = 0;
    do {
      last = postings.nextPosition();
      long end = last + length(span);
      if (size == 0 || starts[size - 1] < last || ends[size - 1] > end) {
        while (size > 0 && ends[size - 1] >= end) {
          size--;
        }
        starts[size] = last;
        ends[size++] = end;
      }
    } while (++read < most && last <= horizon);
    return read;
  }

  private long length(SpanPayload span) throws IOException {
    if (postings instanceof SpanTable.Reader own) {
      return own.length();
    }
    span.read(postings.getPayload());
    return span.length();
  }

  @Override
  long mostHits(int doc) throws IOException {
    return postings.freq();
  }
}
