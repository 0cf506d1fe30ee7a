package io.annotative;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** Seeded edits of an input, for the tests that feed a parser what nobody meant to write. */
public final class Mutations {
  private Mutations() {}

  /** Returns a number of trials, times {@code -Dtests.multiplier}. */
  public static int trials(int usual) {
    return usual * Integer.getInteger("tests.multiplier", 1);
  }

  /**
   * Runs a trial, and names it if it fails or hangs. A hang is {@code -Dtests.patience} seconds.
   */
  public static <T> T attempt(String what, ThrowingSupplier<T> trial) {
    try {
      return assertTimeoutPreemptively(
          Duration.ofSeconds(Integer.getInteger("tests.patience", 60)), trial);
    } catch (Throwable failure) {
      throw new AssertionError(what, failure);
    }
  }

  /** Makes one to four edits, of which some put in one of the {@code pieces}. */
  public static byte[] of(byte[] input, List<String> pieces, Random random) {
    byte[] bytes = input;
    for (int edits = 1 + random.nextInt(1 + random.nextInt(4)); edits > 0; edits--) {
      int from = random.nextInt(bytes.length + 1);
      int to = Math.min(bytes.length, from + random.nextInt(1 + (1 << random.nextInt(6))));
      byte[] part = Arrays.copyOfRange(bytes, from, to);
      int elsewhere = random.nextInt(bytes.length + 1);
      bytes =
          switch (random.nextInt(12)) {
            case 0 -> Arrays.copyOf(bytes, from);
            case 1 -> splice(bytes, from, to, new byte[] {(byte) random.nextInt(256)}, 1);
            case 2, 3 -> splice(bytes, from, to, part, 0);
            case 4 -> splice(bytes, from, to, part, 2 + random.nextInt(3));
            case 5, 6 -> splice(bytes, elsewhere, elsewhere, part, 1);
            case 7, 8 -> splice(bytes, from, to, piece(pieces, random), 1);
            default -> splice(bytes, from, from, piece(pieces, random), 1);
          };
    }
    return bytes;
  }

  /**
   * Repeats a part of the input, or one of the {@code pieces}, to about {@code length} bytes. That
   * finds recursion without a bound, and work that grows with the square of the input.
   */
  public static byte[] stretched(byte[] input, List<String> pieces, int length, Random random) {
    int from = random.nextInt(input.length);
    int to = Math.min(input.length, from + 1 + random.nextInt(1 << random.nextInt(7)));
    byte[] part =
        random.nextBoolean() ? Arrays.copyOfRange(input, from, to) : piece(pieces, random);
    return splice(input, from, from, part, length / part.length);
  }

  private static byte[] piece(List<String> pieces, Random random) {
    return pieces.get(random.nextInt(pieces.size())).getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] part, int times) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    for (int i = 0; i < times; i++) {
      out.writeBytes(part);
    }
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }
}
