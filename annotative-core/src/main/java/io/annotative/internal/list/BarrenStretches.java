package io.annotative.internal.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Stretches of addresses that a hopper's searches in one direction have crossed without an answer.
 *
 * <p>Operators ask their operands in both directions. Walking {@code tea OR (milk NOT IN :)} asks,
 * at each "tea", for the last "milk" that passes, and without this memory every such search would
 * run back over all the "milk" before it. With it, a search rejects at most {@link #STRIDE}
 * candidates that an earlier one has seen before it leaps.
 */
public final class BarrenStretches {
  /** A search looks here once in so many steps, and one with fewer is not worth remembering. */
  private static final int STRIDE = 8;

  /** With this many stretches, the half that would cost least to cross again is forgotten. */
  private static final int MAX_STRETCHES = 1024;

  /** No answer lies from {@code from} up to, and without, {@code to}. */
  private record Stretch(long from, long to, long steps) {}

  private final TreeMap<Long, Stretch> stretches = new TreeMap<>();

  /** Returns where a search that has come to {@code k} in so many steps should go on. */
  public long leap(long k, long steps) {
    Map.Entry<Long, Stretch> known = steps % STRIDE == 0 ? stretches.floorEntry(k) : null;
    return known == null ? k : Math.max(k, known.getValue().to());
  }

  /** Notes that a search found nothing from {@code from} up to, and without, {@code to}. */
  public void note(long from, long to, long steps) {
    if (steps < STRIDE) {
      return;
    }
    for (Map.Entry<Long, Stretch> met;
        (met = stretches.floorEntry(to)) != null && met.getValue().to() >= from; ) {
      Stretch joined = met.getValue();
      stretches.remove(joined.from());
      from = Math.min(from, joined.from());
      to = Math.max(to, joined.to());
      steps += joined.steps();
    }
    if (stretches.size() == MAX_STRETCHES) {
      List<Stretch> byCost = new ArrayList<>(stretches.values());
      byCost.sort(Comparator.comparingLong(Stretch::steps));
      byCost.subList(0, MAX_STRETCHES / 2).forEach(cheap -> stretches.remove(cheap.from()));
    }
    stretches.put(from, new Stretch(from, to, steps));
  }
}
