package io.annotative.queries.internal.units;

/**
 * The intervals of an address space that are read as documents, ordered by start. They may overlap
 * and nest. An instance may be shared between threads.
 */
public interface Units {
  int count();

  long start(int unit);

  long end(int unit);

  /** Returns the first unit that ends at or after an address, or {@link #count}. */
  int firstReaching(long address);
}
