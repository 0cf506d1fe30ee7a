package io.annotative.plugins.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** What a host knows of a shard's fields, and of their values as the user may see them. */
public interface ShardFields {
  /**
   * Returns a field, or null if it is not mapped.
   *
   * @throws IllegalArgumentException if it has no positions
   */
  @Nullable GclField get(String name);

  /** Returns a field's values in one document, in their order, or none if they are not known. */
  List<?> values(GclField field, LeafReaderContext leaf, int doc) throws IOException;
}
