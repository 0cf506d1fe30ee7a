package io.annotative.service.result;

import io.annotative.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An index's kind and sizes.
 *
 * @param kind its kind
 * @param words {@code unicode}, {@code unicode-without-accents} or {@code classic}
 * @param sizes {@code records}, {@code segments}, {@code bytes} and those that only its kind has,
 *     in the order to show them
 * @param pipeline a line for each annotator and model that a refresh runs; the wording may change
 */
public record IndexInfo(
    IndexKind kind, String words, Map<String, Long> sizes, List<String> pipeline) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public IndexInfo {
    pipeline = List.copyOf(pipeline);
    sizes = Collections.unmodifiableMap(new LinkedHashMap<>(sizes));
  }
}
