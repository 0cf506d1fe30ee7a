package io.annotative.benchmarks;

import java.util.SplittableRandom;

/** Seeded passages of made-up words, whose frequencies fall as one over their rank. */
final class GeneratedText {
  private static final int VOCABULARY = 500_000;

  private final SplittableRandom random;

  GeneratedText(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** Returns the made-up word with this rank, from 1. */
  static String word(int rank) {
    StringBuilder word = new StringBuilder();
    for (int rest = rank; rest > 0; rest /= 80) {
      word.append("bcdfghjklmnprtvz".charAt(rest % 16)).append("aeiou".charAt(rest / 16 % 5));
    }
    return word.toString();
  }

  /** Returns 20 to 90 words in sentences of about 14. */
  String passage() {
    StringBuilder text = new StringBuilder();
    for (int words = random.nextInt(20, 91); words > 0; words--) {
      text.append(word((int) Math.pow(VOCABULARY, random.nextDouble())));
      text.append(words == 1 || random.nextInt(14) == 0 ? ". " : " ");
    }
    return text.toString();
  }
}
