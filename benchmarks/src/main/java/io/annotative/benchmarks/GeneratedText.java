package io.annotative.benchmarks;

import java.util.SplittableRandom;

/** Seeded passages of made-up words, whose frequencies fall as one over their rank. */
final class GeneratedText {
  private static final int VOCABULARY = 500_000;

  private final SplittableRandom random;

  GeneratedText(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** Returns 20 to 90 words in sentences of about 14. */
  String passage() {
    StringBuilder text = new StringBuilder();
    for (int words = random.nextInt(20, 91); words > 0; words--) {
      for (int rank = (int) Math.pow(VOCABULARY, random.nextDouble()); rank > 0; rank /= 80) {
        text.append("bcdfghjklmnprtvz".charAt(rank % 16)).append("aeiou".charAt(rank / 16 % 5));
      }
      text.append(words == 1 || random.nextInt(14) == 0 ? ". " : " ");
    }
    return text.toString();
  }
}
