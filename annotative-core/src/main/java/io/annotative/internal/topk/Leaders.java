package io.annotative.internal.topk;

import org.apache.lucene.util.LongHeap;

/** The k best units so far, and all that tie with the last of them, since ids will decide. */
public final class Leaders {
  private final int k;
  private final Scored units = new Scored();
  private final LongHeap best = new LongHeap(64);
  private int tidyAt;
  private float threshold;

  public Leaders(int k) {
    this.k = k;
    this.tidyAt = (int) Math.min(1 << 30, 256 + 4L * k);
  }

  /**
   * Returns a sum below which a unit cannot be among the best, even after its score is rounded to a
   * {@code float}.
   */
  double floor() {
    return threshold == 0 ? 0 : Math.nextDown(threshold);
  }

  void offer(long start, float score) {
    if (score < threshold) {
      return;
    }
    units.add(start, score);
    // The bits of floats from 0 up are in the floats' own order.
    if (best.size() < k) {
      best.push(Float.floatToRawIntBits(score));
    } else if (score > threshold) {
      best.updateTop(Float.floatToRawIntBits(score));
    }
    threshold = best.size() < k ? 0 : Float.intBitsToFloat((int) best.top());
    if (units.size >= tidyAt) {
      tidyAt = Math.max(tidyAt, 2 * finish().size);
    }
  }

  public Scored finish() {
    units.keepAtLeast(Math.min(threshold, Float.MAX_VALUE));
    return units;
  }
}
