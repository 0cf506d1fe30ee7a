package io.annotative.service.internal.read;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Makes the rows of a result one at a time. */
public interface RowSupply<T> {
  /** Returns the next row, or null after the last. */
  @Nullable T next() throws IOException;
}
