package io.annotative.bridge;

import io.annotative.Internal;

/**
 * The size of a Lucene index.
 *
 * @param segments how many segments it has
 * @param deletedRecords how many deleted records they still hold
 * @param bytes the size of their files
 */
public record LuceneInfo(int segments, long deletedRecords, long bytes) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public LuceneInfo {}
}
