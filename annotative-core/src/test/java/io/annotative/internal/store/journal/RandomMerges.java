package io.annotative.internal.store.journal;

import java.io.IOException;
import java.util.Random;

/** Runs merges that the policy would not choose, but that are allowed. */
public final class RandomMerges {
  private RandomMerges() {}

  /** Merges a random part of each run of segments that may be merged. */
  public static void run(Merges merges, Random random) throws IOException {
    merges.mergeNow(
        free -> {
          int from = random.nextInt(free.from(), free.to());
          return new MergePolicy.Span(from, 1 + random.nextInt(from, free.to()));
        },
        () -> false);
  }
}
