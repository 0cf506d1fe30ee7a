package io.annotative.ingest.annotate;

/** How to read a date such as 03/04/2015. */
public enum DateOrder {
  /** As the other dates among the hits show, if they all agree. */
  INFERRED,
  /** The third of April. */
  DAY_FIRST,
  /** The fourth of March. */
  MONTH_FIRST
}
