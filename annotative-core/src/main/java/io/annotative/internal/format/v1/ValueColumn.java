package io.annotative.internal.format.v1;

import io.annotative.internal.Values;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;

/**
 * The values of one block.
 *
 * <pre>
 * Values = Head, Kinds?, Least, Width, Packed
 * Head   = byte: bits 0-1 the kind of every value, or 3 if Kinds follows; bits 2-6 the scale
 * Kinds  = two bits per annotation: 0 absent, 1 integer, 2 floating-point
 * Least  = zLong;  Width = byte;  Packed = per annotation, its number less Least
 * </pre>
 *
 * <p>An integer is its own number. Floating-point values are mostly written as short decimals, so
 * their number is the value times ten to the scale: 19.99 and 5.5 are 1999 and 550 at scale 2. If
 * that would not give back every bit, the scale is 31 and the numbers are the IEEE 754 bits.
 */
final class ValueColumn {
  private static final int MIXED = 3;
  private static final int RAW = 31;

  /** Within 2^51 of this number, neighbouring {@code double}s differ by exactly 1. */
  private static final double UNIT_STEPS = 0x1.8p52;

  private static final int SMALL_BITS = 49;

  /** The powers of ten that a {@code double} holds exactly. */
  private static final double[] TENS = new double[23];

  static {
    TENS[0] = 1;
    for (int i = 1; i < TENS.length; i++) {
      TENS[i] = 10 * TENS[i - 1];
    }
  }

  private int kind;
  private int scale;
  private int kindsAt;
  private long least;
  private int width;
  private int packedAt;

  /** Encodes at {@code at}, and returns the offset after the column. */
  static int write(byte[] kinds, long[] values, int count, long[] numbers, byte[] bytes, int at)
      throws IOException {
    int kind = kinds[0];
    for (int i = 1; i < count; i++) {
      kind = kinds[i] == kind ? kind : MIXED;
    }
    int scale = kind == Values.LONG ? 0 : scale(kinds, values, count);
    bytes[at++] = (byte) (kind | (scale << 2));
    if (kind == MIXED) {
      for (int i = 0; i < count; i++) {
        numbers[i] = kinds[i];
      }
      at = Bits.pack(numbers, count, 0, 2, bytes, at);
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      numbers[i] = kinds[i] == Values.DOUBLE && scale != RAW ? scaled(values[i], scale) : values[i];
      if (kinds[i] != Values.NONE) {
        least = Math.min(least, numbers[i]);
        most = Math.max(most, numbers[i]);
      }
    }
    int width = Bits.width(most - least);
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes, at, bytes.length - at);
    out.writeZLong(least);
    out.writeByte((byte) width);
    return Bits.pack(numbers, count, least, width, bytes, out.getPosition());
  }

  private static int scale(byte[] kinds, long[] values, int count) {
    int scale = 0;
    for (int i = 0; i < count; i++) {
      if (kinds[i] == Values.DOUBLE && unscaled(scaled(values[i], scale), scale) != values[i]) {
        if (++scale == TENS.length) {
          return RAW;
        }
        i = -1; // The earlier values must survive the larger scale too.
      }
    }
    return scale;
  }

  private static long scaled(long bits, int scale) {
    return (long) Math.rint(Double.longBitsToDouble(bits) * TENS[scale]);
  }

  private static long unscaled(long number, int scale) {
    return Double.doubleToRawLongBits((double) number / TENS[scale]);
  }

  /** Reads the header, and leaves {@code in} after the column. */
  void open(ByteArrayDataInput in, int count) throws IOException {
    int head = in.readByte();
    kind = head & 3;
    scale = head >>> 2;
    kindsAt = in.getPosition();
    in.skipBytes(kind == MIXED ? Bits.bytes(count, 2) : 0);
    least = in.readZLong();
    width = in.readByte();
    packedAt = in.getPosition();
    in.skipBytes(Bits.bytes(count, width));
  }

  void decodeOne(byte[] bytes, int number, byte[] kinds, long[] values, int at) {
    int own = kind != MIXED ? kind : (int) Bits.get(bytes, kindsAt, 2, number);
    long value = own == Values.NONE ? 0 : least + Bits.get(bytes, packedAt, width, number);
    kinds[at] = (byte) own;
    values[at] = own == Values.DOUBLE && scale != RAW ? unscaled(value, scale) : value;
  }

  /**
   * A cast to {@code double} can wait for the division before it, in the same register. A small
   * integer is converted without one, by adding it to the bits of {@link #UNIT_STEPS}.
   */
  private void unscaleAll(long[] values, int count) {
    if (width > SMALL_BITS || least >> SMALL_BITS != least >> 63) {
      for (int i = 0; i < count; i++) {
        values[i] = unscaled(values[i], scale);
      }
      return;
    }
    long bits = Double.doubleToRawLongBits(UNIT_STEPS);
    double divisor = TENS[scale];
    for (int i = 0; i < count; i++) {
      double number = Double.longBitsToDouble(bits + values[i]) - UNIT_STEPS;
      values[i] = Double.doubleToRawLongBits(number / divisor);
    }
  }

  void decode(byte[] bytes, int first, int count, byte[] kinds, long[] values) {
    Bits.unpack(bytes, packedAt, width, first, count, least, values);
    if (kind != MIXED) {
      Arrays.fill(kinds, 0, count, (byte) kind);
      if (kind == Values.DOUBLE && scale != RAW) {
        unscaleAll(values, count);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      kinds[i] = (byte) Bits.get(bytes, kindsAt, 2, first + i);
      if (kinds[i] == Values.NONE) {
        values[i] = 0;
      } else if (kinds[i] == Values.DOUBLE && scale != RAW) {
        values[i] = unscaled(values[i], scale);
      }
    }
  }
}
