package io.annotative.internal.rank;

import io.annotative.internal.Tasks;
import java.io.IOException;
import org.apache.lucene.util.SmallFloat;

/**
 * Query likelihood with Dirichlet smoothing, on the postings and summaries of {@link Bm25}. As in
 * Lucene, each term scores alone and never below 0, and the steps give its scores to the last bit.
 */
public final class Dirichlet implements Weighting {
  private final long totalLength;
  private final float mu;

  /** By the length's byte, the logarithm of the share that smoothing has in such a unit. */
  private final double[] lengthLogs;

  /** How often smoothing supposes the term to be in a unit. */
  private final double prior;

  public Dirichlet(long totalLength, float mu) {
    this(totalLength, mu, new double[256], 0);
    if (!(mu > 0 && mu < Float.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("Dirichlet smoothing needs a mu above 0, not " + mu);
    }
    for (int i = 0; i < lengthLogs.length; i++) {
      double length = (float) SmallFloat.byte4ToInt((byte) i);
      lengthLogs[i] = Math.log(mu / (length + mu));
    }
  }

  private Dirichlet(long totalLength, float mu, double[] lengthLogs, double prior) {
    this.totalLength = totalLength;
    this.mu = mu;
    this.lengthLogs = lengthLogs;
    this.prior = prior;
  }

  @Override
  public Weighting forTerm(Tasks.Task<Long> occurrences) throws IOException {
    double share = ((double) occurrences.call() + 1) / ((double) totalLength + 1);
    return new Dirichlet(totalLength, mu, lengthLogs, mu * share);
  }

  @Override
  public float termWeight(long units, float queryWeight) {
    return queryWeight;
  }

  @Override
  public float score(float termWeight, byte kind, long value) {
    double count = (float) (int) (value >>> 8);
    double score = termWeight * (Math.log(1 + count / prior) + lengthLogs[(int) value & 0xFF]);
    return score > 0 ? (float) score : 0;
  }

  @Override
  public float bound(float termWeight, byte kind, long summary) {
    return Bm25.bestOf(summary, posting -> score(termWeight, kind, posting));
  }
}
