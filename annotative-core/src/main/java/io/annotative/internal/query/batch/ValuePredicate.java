package io.annotative.internal.query.batch;

import io.annotative.Value;
import io.annotative.internal.Values;
import io.annotative.internal.list.ValueTest;
import io.annotative.internal.query.plan.HitTest;
import io.annotative.query.Comparison;

/**
 * Tells whether a value passes a comparison. The bound is rounded both ways in both types
 * beforehand, so that integers and floating-point numbers are each compared exactly in their own.
 */
final class ValuePredicate implements ValueTest {
  /** Bits 0, 1 and 2 tell whether a value below, at and above the bound passes. */
  private final int passes;

  private final int longPasses;
  private final long longFloor;
  private final long longCeiling;
  private final double doubleFloor;
  private final double doubleCeiling;

  ValuePredicate(HitTest.ValueIs test) {
    Comparison comparison = test.comparison();
    Value bound = test.bound();
    this.passes =
        (comparison.accepts(-1) ? 1 : 0)
            | (comparison.accepts(0) ? 2 : 0)
            | (comparison.accepts(1) ? 4 : 0);
    double nearest = bound.doubleValue();
    int rounded = Value.of(nearest).compareNumerically(bound);
    this.doubleFloor = rounded > 0 ? Math.nextDown(nearest) : nearest;
    this.doubleCeiling = rounded < 0 ? Math.nextUp(nearest) : nearest;
    this.longFloor = bound.isLong() ? bound.longValue() : (long) Math.floor(nearest);
    this.longCeiling = bound.isLong() ? bound.longValue() : (long) Math.ceil(nearest);
    if (Value.of(Long.MAX_VALUE).compareNumerically(bound) < 0) {
      this.longPasses = comparison.accepts(-1) ? 7 : 0;
    } else if (Value.of(Long.MIN_VALUE).compareNumerically(bound) > 0) {
      this.longPasses = comparison.accepts(1) ? 7 : 0;
    } else {
      this.longPasses = passes;
    }
  }

  @Override
  public int test(byte kind, long bits) {
    if (kind == Values.LONG) {
      return (longPasses >> (1 - less(bits, longCeiling) + less(longFloor, bits))) & 1;
    } else if (kind == Values.DOUBLE) {
      double value = Double.longBitsToDouble(bits);
      return (passes >> (1 - (value < doubleCeiling ? 1 : 0) + (value > doubleFloor ? 1 : 0))) & 1;
    }
    return 0;
  }

  /** Returns 1 if {@code a < b}, else 0, without a branch or an overflow. */
  private static int less(long a, long b) {
    return (int) (((a >> 1) - (b >> 1) - (~a & b & 1)) >>> 63);
  }
}
