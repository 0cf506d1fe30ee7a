package io.annotative.ingest.internal.io;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a reader's lines come from, and go back to. */
public interface LineSupply {
  Lines.@Nullable Line next() throws IOException;

  void putBack(List<Lines.Line> lines);
}
