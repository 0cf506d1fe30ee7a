package io.annotative.queries.internal.postings;

import io.annotative.internal.QueryScope;
import java.io.IOException;

/**
 * {@code A OR B}. Hits are merged by end, the inner first, and one that holds the one before is
 * dropped.
 */
final class EitherStep extends Step {
  private final Branch left;
  private final Branch right;

  EitherStep(Branch left, Branch right) {
    this.left = left;
    this.right = right;
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    QueryScope.tick();
    boolean cut = left.findUpTo(doc, horizon, Long.MAX_VALUE);
    cut |= right.findUpTo(doc, horizon, Long.MAX_VALUE);
    Step a = left.step;
    Step b = right.step;
    reserve(a.size + b.size);
    size = 0;
    long lastStart = -1;
    for (int i = 0, j = 0; i < a.size || j < b.size; ) {
      boolean first =
          j == b.size
              || (i < a.size
                  && (a.ends[i] != b.ends[j] ? a.ends[i] < b.ends[j] : a.starts[i] >= b.starts[j]));
      long start = first ? a.starts[i] : b.starts[j];
      long end = first ? a.ends[i++] : b.ends[j++];
      if (start > lastStart) {
        lastStart = start;
        starts[size] = start;
        ends[size++] = end;
      }
    }
    return cut;
  }

  @Override
  long mostHits(int doc) throws IOException {
    return left.mostHits(doc) + right.mostHits(doc);
  }
}
