package io.annotative.cli.internal.output;

import io.annotative.Value;
import java.math.BigDecimal;

/** Writes values for people and spreadsheets. */
final class Numbers {
  private Numbers() {}

  /** Returns all of a value's digits, with no exponent unless it is extreme; or nothing. */
  static String plain(Value value) {
    if (!value.isPresent()) {
      return "";
    }
    String text = value.toString();
    double size = Math.abs(value.doubleValue());
    return text.indexOf('E') >= 0 && size >= 1e-7 && size < 1e16
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }
}
