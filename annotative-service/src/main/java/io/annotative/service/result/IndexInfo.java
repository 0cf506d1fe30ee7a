package io.annotative.service.result;

import io.annotative.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An index's kind and sizes.
 *
 * @param kind its kind
 * @param words {@code unicode}, {@code unicode-without-accents} or {@code classic}
 * @param sizes {@code records}, {@code segments}, {@code bytes} and those that only its kind has,
 *     in the order to show them
 */
public record IndexInfo(IndexKind kind, String words, Map<String, Long> sizes) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public IndexInfo {
    sizes = Collections.unmodifiableMap(new LinkedHashMap<>(sizes));
  }
}
