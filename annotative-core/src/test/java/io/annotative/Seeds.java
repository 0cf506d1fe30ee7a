package io.annotative;

import java.util.stream.IntStream;

/** The seeds of a property test. */
public final class Seeds {
  private Seeds() {}

  /**
   * Returns so many fixed seeds, times {@code -Dtests.multiplier}, and then the one that {@code
   * -Dtests.newSeed} gives, if any.
   */
  public static int[] upTo(int usual) {
    IntStream fixed = IntStream.range(0, Mutations.trials(usual));
    Integer fresh = Integer.getInteger("tests.newSeed");
    return (fresh == null ? fixed : IntStream.concat(fixed, IntStream.of(fresh))).toArray();
  }
}
