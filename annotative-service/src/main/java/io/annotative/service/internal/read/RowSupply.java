package io.annotative.service.internal.read;

import io.annotative.index.QueryContext;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the rows of a result one at a time. */
public interface RowSupply<T> {
  /** Returns the next row, or null after the last. */
  @Nullable T next() throws IOException;

  /** Returns these rows, each made within a context if there is one. */
  default RowSupply<T> within(@Nullable QueryContext context) {
    return context == null
        ? this
        : () -> context.call(() -> Optional.ofNullable(next())).orElse(null);
  }
}
