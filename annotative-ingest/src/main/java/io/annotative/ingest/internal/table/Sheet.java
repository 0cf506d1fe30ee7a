package io.annotative.ingest.internal.table;

import io.annotative.Value;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose file has split it into cells already. */
@FunctionalInterface
public interface Sheet {
  /** Returns the next row that holds something, or null after the last. */
  @Nullable Cells next() throws IOException;

  /**
   * A row.
   *
   * @param number its number, from 1
   * @param texts a text for each of the sheet's columns
   * @param values for each column the value that the file states, or none for a cell of text
   */
  record Cells(long number, List<String> texts, List<Value> values) {}
}
