package io.annotative.internal.vector;

/** Checks vectors, and compares them exactly. */
public final class Cosine {
  public static final int MAX_DIMENSION = 8192;

  private Cosine() {}

  /**
   * Throws {@link IllegalArgumentException} unless a vector has a direction.
   *
   * @param dimension that of its set, or 0 if the set is empty
   */
  public static void check(String set, int dimension, float[] vector) {
    if (dimension != 0 && vector.length != dimension) {
      throw new IllegalArgumentException(
          "the vector has %d numbers, and those of \"%s\" have %d"
              .formatted(vector.length, set, dimension));
    } else if (vector.length == 0 || vector.length > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "a vector has from 1 to " + MAX_DIMENSION + " numbers, not " + vector.length);
    }
    for (int i = 0; i < vector.length; i++) {
      if (!Float.isFinite(vector[i])) {
        throw new IllegalArgumentException(
            "number " + (i + 1) + " of the vector is not a finite 32-bit float");
      }
    }
    if (length(vector) == 0) {
      throw new IllegalArgumentException("the vector is all zeros, and so has no cosine");
    }
  }

  static double length(float[] vector) {
    double squares = 0;
    for (double x : vector) {
      squares += x * x;
    }
    return Math.sqrt(squares);
  }

  /** Returns the cosine of two vectors, given the length of the first. */
  static float of(float[] a, double length, float[] b) {
    double dot = 0;
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      double x = b[i];
      dot += a[i] * x;
      squares += x * x;
    }
    return (float) (dot / (length * Math.sqrt(squares)));
  }
}
