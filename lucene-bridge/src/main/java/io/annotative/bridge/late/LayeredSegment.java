package io.annotative.bridge.late;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A segment with layers.
 *
 * <p>Its terms change with its doc values, so its core cache key cannot be the segment's. It has a
 * key of its own, which lasts as long as the wrapped reader: until a deletion or an update.
 */
final class LayeredSegment extends FilterLeafReader {
  private final Map<String, LateField> fields;
  private final @Nullable CacheHelper cacheHelper;

  private LayeredSegment(
      LeafReader in, Map<String, LateField> fields, @Nullable CacheHelper cacheHelper) {
    super(in);
    this.fields = fields;
    this.cacheHelper = cacheHelper;
  }

  /** Wraps a segment if it has layers. {@code earlier} is an older reader of the same segment. */
  static LeafReader of(LeafReader segment, @Nullable LayeredSegment earlier) {
    Map<String, LateField> fields = new HashMap<>();
    LayerFormat.layers(segment.getFieldInfos())
        .forEach(
            (field, layers) -> {
              LateField fresh = new LateField(field, layers.values());
              LateField old = earlier == null ? null : earlier.fields.get(field);
              fields.put(field, old != null && old.hasSameLayers(fresh) ? old : fresh);
            });
    if (fields.isEmpty()) {
      return segment;
    }
    CacheHelper lifetime = segment.getReaderCacheHelper();
    boolean unchanged = earlier != null && lifetime == earlier.in.getReaderCacheHelper();
    return new LayeredSegment(
        segment,
        fields,
        earlier != null && unchanged ? earlier.cacheHelper : LayeredReader.ownKey(lifetime));
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms indexed = super.terms(field);
    LateField late = fields.get(field);
    if (late == null) {
      return indexed;
    }
    LayeredTerms terms = new LayeredTerms(in, indexed, late);
    return indexed != null || terms.iterator().next() != null ? terms : null;
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return cacheHelper;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return cacheHelper;
  }
}
