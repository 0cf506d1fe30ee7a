package io.annotative.internal.vector;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** One search, with the best units so far. Of two that tie, the earlier is the better. */
public final class Nearest {
  /** A unit with its cosine. */
  public record Match(float score, long start, long end) {}

  private static final Comparator<Match> WORST_FIRST =
      Comparator.comparingDouble(Match::score).thenComparingLong(match -> -match.start());

  final int k;

  /** How many nodes a walk of a graph keeps, or 0 to use no graph. */
  final int beam;

  final long[] code;
  private final float[] query;
  private final double length;
  private final PriorityQueue<Match> best = new PriorityQueue<>(WORST_FIRST);
  private float threshold = Float.NEGATIVE_INFINITY;

  Nearest(float[] query, int k, int beam) {
    this.query = query;
    this.length = Cosine.length(query);
    this.k = k;
    this.beam = beam;
    this.code = new long[Quantizer.width(query.length)];
    Quantizer.encode(query, code, 0);
  }

  /** Returns the score below which no unit is among the best. */
  float threshold() {
    return threshold;
  }

  public void offer(float[] vector, long start, long end) {
    float score = Cosine.of(query, length, vector);
    if (score >= threshold) {
      best.add(new Match(score, start, end));
      if (best.size() > k) {
        best.remove();
      }
      threshold = best.size() == k ? best.element().score() : threshold;
    }
  }

  List<Match> matches() {
    return best.stream().sorted(WORST_FIRST.reversed()).toList();
  }
}
