package io.annotative.queries.internal.postings;

import java.io.IOException;

/**
 * {@code NEXT}: the first operand's hits grow by one operand at a time, for as long as any is left.
 */
final class SequenceStep extends Step {
  private final Step[] operands;
  private final Step rarest;

  /** Before each operand, the number of positions that any words may fill. */
  private final long[] holes;

  SequenceStep(Step[] operands, long[] holes, Step rarest) {
    this.rarest = rarest;
    this.operands = operands;
    this.holes = holes;
  }

  @Override
  boolean find(int doc, long horizon) throws IOException {
    size = 0;
    boolean cut = rarest.find(doc, horizon);
    if (rarest.size == 0) {
      return cut;
    }
    Step from = operands[0];
    cut |= from != rarest && from.findUpTo(doc, horizon, rarest.starts[rarest.size - 1]);
    reserve(from.size);
    size = from.size;
    for (int o = 1; o < operands.length && size > 0; o++, from = this) {
      Step next = operands[o];
      cut |= next != rarest && next.findUpTo(doc, horizon, from.ends[size - 1] + 1 + holes[o]);
      int count = size;
      int kept = 0;
      for (int i = 0, j = 0; i < count && j < next.size; ) {
        long lead = from.ends[i] + 1 + holes[o] - next.starts[j];
        if (lead == 0) {
          starts[kept] = from.starts[i];
          ends[kept++] = next.ends[j];
        }
        i += (int) ((lead - 1) >>> 63);
        j += (int) (~lead >>> 63);
      }
      size = kept;
    }
    return cut;
  }

  @Override
  long mostHits(int doc) throws IOException {
    long most = Long.MAX_VALUE;
    for (Step operand : operands) {
      most = Math.min(most, operand.mostHits(doc));
    }
    return most;
  }
}
