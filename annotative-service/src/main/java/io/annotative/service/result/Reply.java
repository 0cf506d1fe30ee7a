package io.annotative.service.result;

import io.annotative.Internal;
import java.util.List;

/**
 * What a request gave.
 *
 * @param value the result
 * @param warnings what the one who asked should also be told
 * @param <T> the type of the result
 */
public record Reply<T>(T value, List<Warning> warnings) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public Reply {
    warnings = List.copyOf(warnings);
  }
}
