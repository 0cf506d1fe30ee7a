package io.annotative.cli.internal.output;

/** Numbers in messages. */
public final class Counts {
  private Counts() {}

  /** Returns {@code 1 record} or {@code 2 records}. */
  public static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
