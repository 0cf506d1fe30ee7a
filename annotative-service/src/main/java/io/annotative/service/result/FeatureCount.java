package io.annotative.service.result;

import io.annotative.Internal;

/**
 * A feature of an index.
 *
 * @param name its name
 * @param count how many annotations it has
 */
public record FeatureCount(String name, long count) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public FeatureCount {}
}
