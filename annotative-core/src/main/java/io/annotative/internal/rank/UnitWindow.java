package io.annotative.internal.rank;

import static io.annotative.internal.rank.NumberedPostings.WINDOW;

import java.util.Arrays;

/** The sums of one window of units, and the candidates among them, in any order. */
final class UnitWindow {
  /** The sum of a unit without a posting. Adding any score, even 0, clears its sign. */
  private static final double NONE = -0.0;

  /** By a unit's place. All are {@link #NONE} between windows. */
  final double[] sums = new double[WINDOW];

  final int[] places = new int[WINDOW + 1];
  final double[] scores = new double[WINDOW + 1];
  int size;

  // Room for looking the candidates up in a term.
  final int[] holders = new int[WINDOW + 1];
  final int[] indexes = new int[WINDOW + 1];
  final int[] slots = new int[WINDOW];

  private final long[] chosen = new long[WINDOW / Long.SIZE];

  UnitWindow() {
    Arrays.fill(sums, NONE);
  }

  /** The bits of scores from 0 up are in the scores' own order. */
  static long bitsOf(double least) {
    return least > 0 ? Double.doubleToRawLongBits(least) : 0;
  }

  /** Returns 1 if there is a score and it is at least the one with these bits, and else 0. */
  static int reaches(double score, long least) {
    long bits = Double.doubleToRawLongBits(score);
    return (int) (~(bits | (bits - least)) >>> 63);
  }

  /** Empties a sum, puts its unit after so many candidates, and returns their new number. */
  int take(int place, int count, long least) {
    double sum = sums[place];
    sums[place] = NONE;
    places[count] = place;
    scores[count] = sum;
    return count + reaches(sum, least);
  }

  /** Makes candidates of all the units whose sums reach some bits, and empties the sums. */
  void takeAll(long least) {
    int count = 0;
    for (int place = 0; place < WINDOW; place++) {
      places[count] = place;
      count += reaches(sums[place], least);
    }
    for (int i = 0; i < count; i++) {
      scores[i] = sums[places[i]];
    }
    Arrays.fill(sums, NONE);
    size = count;
  }

  void keep(long least) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double score = scores[i];
      places[kept] = places[i];
      scores[kept] = score;
      kept += reaches(score, least);
    }
    size = kept;
  }

  /** Replaces {@code into} by the candidates, in order. The window starts at some unit. */
  void moveTo(Scored into, UnitTable units, int first) {
    for (int i = 0; i < size; i++) {
      chosen[places[i] >>> 6] |= 1L << places[i];
      slots[places[i]] = i;
    }
    into.size = 0;
    for (int word = 0; into.size < size; word++) {
      for (; chosen[word] != 0; chosen[word] &= chosen[word] - 1) {
        int place = word * Long.SIZE + Long.numberOfTrailingZeros(chosen[word]);
        into.add(units.start(first + place), scores[slots[place]]);
      }
    }
  }
}
