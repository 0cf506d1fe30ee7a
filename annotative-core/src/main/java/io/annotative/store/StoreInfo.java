package io.annotative.store;

import io.annotative.Internal;

/**
 * The size of a snapshot.
 *
 * @param segments how many segments it reads
 * @param addresses how many addresses hold content
 * @param gapAddresses how many below its limit hold none, being erased or never committed
 * @param bytes the size of its segments
 * @param textBytes the part of that which is compressed text; the rest is lists and their names
 */
public record StoreInfo(
    int segments, long addresses, long gapAddresses, long bytes, long textBytes) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public StoreInfo {}
}
