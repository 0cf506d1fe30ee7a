package io.annotative.plugins.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;

/**
 * Runs a host's check at even steps of work through one segment. The hosts check only once in
 * thousands of documents, which is too seldom for long documents or for queries of many operands.
 */
final class Checkpoints {
  /** Positions times operands between two checks: some milliseconds of work at worst. */
  private static final long WORK = 1 << 22;

  private final StopSignal.Check check;
  private final long step;
  private int next;

  Checkpoints(LeafReader reader, String field, int operands, StopSignal signal) throws IOException {
    Terms terms = reader.terms(field);
    this.check = terms == null ? () -> {} : signal.checkFor(terms);
    long length = terms == null ? 0 : terms.getSumTotalTermFreq() / reader.maxDoc();
    this.step = Math.max(1, WORK / Math.max(1, operands * length));
  }

  /** Notes that the search has come to a document, and returns where the next check is due. */
  int reach(int doc) throws IOException {
    if (doc >= next) {
      check.run();
      next = (int) Math.min(Integer.MAX_VALUE, doc + step);
    }
    return next;
  }
}
