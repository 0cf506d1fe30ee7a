package io.annotative.queries.internal.late;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A segment that shows its layers as terms, and the way to those terms from any other reader.
 *
 * <p>Its terms change with its doc values, so its core cache key cannot be the segment's. It has a
 * key of its own, which lasts as long as the wrapped reader: until a deletion or an update.
 */
public final class LayeredSegment extends FilterLeafReader {
  private static final String MERGER = "org.apache.lucene.index.SegmentMerger";

  private final Map<String, LateField> fields;
  private final @Nullable CacheHelper cacheHelper;

  /** Whether the integrity was checked, as it is before this reader can reach a merge. */
  private volatile boolean checked;

  private LayeredSegment(
      LeafReader in, Map<String, LateField> fields, @Nullable CacheHelper cacheHelper) {
    super(in);
    this.fields = fields;
    this.cacheHelper = cacheHelper;
  }

  /** Wraps a segment if it has layers. {@code earlier} is an older reader of the same segment. */
  static LeafReader of(LeafReader segment, @Nullable LayeredSegment earlier) {
    Map<String, LateField> fields = new HashMap<>();
    for (String field : LayerFormat.fields(segment.getFieldInfos())) {
      Collection<FieldInfo> layers = unshown(segment, field);
      if (!layers.isEmpty()) {
        fields.put(field, KnownLayers.of(segment, field, layers));
      }
    }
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

  /** Returns a field's terms, indexed and late, or null if it has none. */
  public static @Nullable Terms termsOf(LeafReader segment, String field) throws IOException {
    Collection<FieldInfo> layers = unshown(segment, field);
    return layers.isEmpty()
        ? segment.terms(field)
        : join(segment, field, KnownLayers.of(segment, field, layers));
  }

  /**
   * Returns a view that shows a field's layers in one document at least. It needs no closing. A
   * highlighter makes a reader without a cache key for each document, so of such a reader only that
   * document is read.
   */
  public static LeafReader forDocument(LeafReader segment, String field, int doc) {
    Collection<FieldInfo> layers = unshown(segment, field);
    if (layers.isEmpty()) {
      return segment;
    }
    LateField late =
        segment.getCoreCacheHelper() == null
            ? LateField.ofDocument(field, layers, doc)
            : KnownLayers.of(segment, field, layers);
    return new LayeredSegment(segment, Map.of(field, late), null);
  }

  /** Tells whether what {@link #termsOf} gives may be cached under the reader's core key. */
  public static boolean isCacheable(LeafReader segment, String field) {
    return unshown(segment, field).stream().allMatch(layer -> layer.getDocValuesGen() == -1);
  }

  /**
   * Tells whether a layer has a part in a term, which can then change while its segment does not.
   */
  public static boolean isLate(TermState term) {
    return term instanceof LayeredTermsEnum.LateState;
  }

  /** Returns a field's layers, or none if the reader's terms have them already. */
  private static Collection<FieldInfo> unshown(LeafReader segment, String field) {
    for (LeafReader at = segment;
        at instanceof FilterLeafReader filter;
        at = filter.getDelegate()) {
      if (at instanceof LayeredSegment layered && layered.fields.containsKey(field)) {
        return List.of();
      }
    }
    return LayerFormat.layers(segment.getFieldInfos(), field).values();
  }

  private static @Nullable Terms join(LeafReader segment, String field, LateField late)
      throws IOException {
    Terms indexed = segment.terms(field);
    LayeredTerms terms = new LayeredTerms(segment, indexed, late);
    return indexed != null || terms.iterator().next() != null ? terms : null;
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    ensureOpen();
    LateField late = fields.get(field);
    return late == null || (checked && calledByMerge()) ? in.terms(field) : join(in, field, late);
  }

  /**
   * {@code addIndexes} copies the layers as the doc values that they are, so it must get only the
   * indexed terms. Late ones would be frozen into the postings, without their lengths if the field
   * has no payloads. It comes through {@code SlowCodecReaderWrapper} and any other wrappers, by the
   * same calls as a query, so only the stack tells the two apart.
   */
  private static boolean calledByMerge() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(MERGER)));
  }

  @Override
  public void checkIntegrity() throws IOException {
    checked = true;
    super.checkIntegrity();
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
