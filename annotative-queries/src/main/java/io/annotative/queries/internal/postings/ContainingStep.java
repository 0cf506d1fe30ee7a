package io.annotative.queries.internal.postings;

import java.io.IOException;

/** {@code A CONTAINING B} where B is the rarer, so that A is read only as far as the last B. */
final class ContainingStep extends Step {
  private final Step spans;
  private final Step witnesses;

  ContainingStep(Step spans, Step witnesses) {
    this.spans = spans;
    this.witnesses = witnesses;
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    size = 0;
    boolean cut = witnesses.find(doc, horizon);
    if (witnesses.size > 0) {
      cut |= spans.findUpTo(doc, horizon, witnesses.starts[witnesses.size - 1]);
      reserve(spans.size);
      long[] spanEnds = spans.ends;
      int count = spans.size;
      for (int i = 0, j = 0; j < witnesses.size; j++) {
        long end = witnesses.ends[j];
        while (i < count && spanEnds[i] < end) {
          i++;
        }
        for (; i < count && spans.starts[i] <= witnesses.starts[j]; i++) {
          starts[size] = spans.starts[i];
          ends[size++] = spanEnds[i];
        }
      }
    }
    return cut;
  }

  @Override
  long mostHits(int doc) throws IOException {
    return spans.mostHits(doc);
  }
}
