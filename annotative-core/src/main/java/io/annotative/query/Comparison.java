package io.annotative.query;

import io.annotative.Internal;

/** How a value test compares a hit's value with its bound. */
public enum Comparison {
  /** The value is less than the bound. */
  LESS("<"),
  /** The value is less than or equal to the bound. */
  AT_MOST("<="),
  /** The value equals the bound. */
  EQUAL("="),
  /** The value differs from the bound. */
  NOT_EQUAL("!="),
  /** The value is greater than or equal to the bound. */
  AT_LEAST(">="),
  /** The value is greater than the bound. */
  GREATER(">");

  private final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  /** Returns the operator as a query writes it. */
  public String symbol() {
    return symbol;
  }

  /** Tells whether a value passes, given the sign of its comparison with the bound. */
  @Internal
  public boolean accepts(int sign) {
    return switch (this) {
      case LESS -> sign < 0;
      case AT_MOST -> sign <= 0;
      case EQUAL -> sign == 0;
      case NOT_EQUAL -> sign != 0;
      case AT_LEAST -> sign >= 0;
      case GREATER -> sign > 0;
    };
  }
}
