package io.annotative.cli;

/** Numbers in messages. */
final class Counts {
  private Counts() {}

  /** Returns {@code 1 record} or {@code 2 records}. */
  static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
