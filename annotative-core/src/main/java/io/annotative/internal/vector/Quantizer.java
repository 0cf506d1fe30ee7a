package io.annotative.internal.vector;

/**
 * Turns a vector into a code: its direction in seven bits a number, eight numbers to a long. A last
 * long holds the step between levels (32 bits), the sum of the levels (20) and a bound on the
 * distance between the code and the direction (12).
 */
final class Quantizer {
  private static final int ZERO = 64;
  private static final int SUM_MASK = (1 << 20) - 1;
  private static final int ERROR_BITS = 12;
  private static final int ERROR_MASK = (1 << ERROR_BITS) - 1;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  /** Covers the rounding of floats in a bound. */
  private static final float SLACK = 1e-4f;

  private Quantizer() {}

  /** Returns the number of longs in a code. */
  static int width(int dimension) {
    return (dimension + 7) / 8 + 1;
  }

  static void encode(float[] vector, long[] codes, int at) {
    double length = Cosine.length(vector);
    double largest = 0;
    for (float x : vector) {
      largest = Math.max(largest, Math.abs(x));
    }
    float step = (float) (largest / length / (ZERO - 1));
    double toLevels = 1 / (length * step);
    int words = width(vector.length) - 1;
    long sum = 0;
    double squares = 0;
    for (int word = 0, i = 0; word < words; word++) {
      long packed = 0;
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE, i++) {
        double exact = i < vector.length ? vector[i] * toLevels : 0;
        double level = Math.rint(exact);
        squares += (exact - level) * (exact - level);
        sum += (long) level + ZERO;
        packed |= ((long) level + ZERO) << shift;
      }
      codes[at + word] = packed;
    }
    long error = (long) Math.ceil(Math.sqrt(squares) * step * (1 << ERROR_BITS));
    codes[at + words] = (long) Float.floatToRawIntBits(step) << 32 | sum << ERROR_BITS | error;
  }

  /**
   * Estimates the cosine. One multiplication adds up four products: with one operand's 16-bit lanes
   * reversed, they meet in the top lane, and at seven bits each nothing carries.
   */
  static float cosine(long[] a, int atA, long[] b, int atB, int width) {
    long dot = 0;
    int words = width - 1;
    for (int i = 0; i < words; i++) {
      long x = a[atA + i];
      long y = Long.reverseBytes(b[atB + i]);
      long even = (x & EVEN_BYTES) * ((y >>> 8) & EVEN_BYTES);
      long odd = ((x >>> 8) & EVEN_BYTES) * (y & EVEN_BYTES);
      dot += (even >>> 48) + (odd >>> 48);
    }
    long x = a[atA + words];
    long y = b[atB + words];
    long sums = (x >>> ERROR_BITS & SUM_MASK) + (y >>> ERROR_BITS & SUM_MASK);
    return (float) (dot - ZERO * sums + 8L * ZERO * ZERO * words) * step(x) * step(y);
  }

  /** Returns how far {@link #cosine} can be from the truth, given the last long of each code. */
  static float error(long a, long b) {
    float x = (float) (a & ERROR_MASK) / (1 << ERROR_BITS);
    float y = (float) (b & ERROR_MASK) / (1 << ERROR_BITS);
    return x + y + x * y + SLACK;
  }

  private static float step(long last) {
    return Float.intBitsToFloat((int) (last >>> 32));
  }
}
