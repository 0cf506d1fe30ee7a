package io.annotative;

import io.annotative.internal.Values;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What an annotation carries: nothing, a {@code long} or a finite {@code double}.
 *
 * <p>An absent value reads as zero, and value tests and statistics skip it. {@link #equals} tells
 * {@code 1} from {@code 1.0}; {@link #compareNumerically} does not.
 */
public final class Value {
  /** The absent value. */
  public static final Value NONE = new Value(Values.NONE, 0);

  private final byte kind;
  private final long bits;

  private Value(byte kind, long bits) {
    this.kind = kind;
    this.bits = bits;
  }

  /** Returns an exact integer. */
  public static Value of(long value) {
    return new Value(Values.LONG, value);
  }

  /**
   * Returns a floating-point value.
   *
   * @throws IllegalArgumentException if it is infinite or not a number
   */
  public static Value of(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a value must be finite, not " + value);
    }
    return new Value(Values.DOUBLE, Double.doubleToRawLongBits(value));
  }

  /** Returns a calendar day as the integer {@code yyyymmdd}, as a date in a query is read. */
  public static Value of(LocalDate day) {
    return of(day.getYear() * 10_000L + day.getMonthValue() * 100L + day.getDayOfMonth());
  }

  /** Boxes a value as the columns hold it. */
  @Internal
  public static Value ofBits(byte kind, long bits) {
    return kind == Values.NONE ? NONE : new Value(kind, bits);
  }

  /** Tells whether there is a number. */
  public boolean isPresent() {
    return kind != Values.NONE;
  }

  /** Tells whether this is an exact integer. */
  public boolean isLong() {
    return kind == Values.LONG;
  }

  /** Tells whether this is a floating-point number. */
  public boolean isDouble() {
    return kind == Values.DOUBLE;
  }

  /** Returns the integer, a floating-point number rounded towards zero, or 0 if absent. */
  public long longValue() {
    return isDouble() ? (long) Double.longBitsToDouble(bits) : bits;
  }

  /** Returns the nearest {@code double}, or 0 if absent. */
  public double doubleValue() {
    return Values.toDouble(kind, bits);
  }

  /** Compares two numbers exactly, even a {@code long} with a {@code double}. Absent reads as 0. */
  public int compareNumerically(Value other) {
    return Values.compare(kind, bits, other.kind, other.bits);
  }

  /** Returns one of the kinds in {@link Values}. */
  @Internal
  public byte kind() {
    return kind;
  }

  /** Returns the integer, or the bits of the floating-point number. */
  @Internal
  public long bits() {
    return bits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value that && kind == that.kind && bits == that.bits;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(bits) + kind;
  }

  /** Returns the number as Java and JSON write it, or {@code none}. */
  @Override
  public String toString() {
    if (!isPresent()) {
      return "none";
    }
    return isLong() ? Long.toString(bits) : Double.toString(doubleValue());
  }
}
